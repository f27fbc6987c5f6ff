package bitwalk.engine.theory.lattice;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.Roundoff;
import java.util.OptionalDouble;

/**
 * One spin as a two-state chain. After K departures its mean is m_eq + (start - m_eq) (1 - 2q)^K,
 * where q is the mean of the two flip rates.
 *
 * @param rate that q; empty if it is quenched
 * @param down 1 - m_eq, how far a +1 spin falls in the end
 * @param up 1 + m_eq, how far a -1 spin rises
 */
public record TwoStateSpin(OptionalDouble rate, double equilibrium, double down, double up) {
  public static TwoStateSpin of(Point point) {
    return Couplings.match(
        point.coupling(),
        rate -> new TwoStateSpin(OptionalDouble.of(rate.q()), 0, 1, 1),
        TwoStateSpin::of,
        law -> new TwoStateSpin(OptionalDouble.empty(), 0, 1, 1));
  }

  private static TwoStateSpin of(Coupling.Asymmetric q) {
    double sum = q.plus() + q.minus();
    OptionalDouble rate = OptionalDouble.of(sum / 2);
    return sum == 0
        ? new TwoStateSpin(rate, 0, 1, 1)
        : new TwoStateSpin(
            rate, (q.minus() - q.plus()) / sum, 2 * q.plus() / sum, 2 * q.minus() / sum);
  }

  /** The share of the sites at which a spin of either sign can ever flip. */
  public static double activeShare(Point point) {
    double share =
        Couplings.match(
            point.coupling(),
            rate -> Math.signum(rate.q()),
            rates -> Math.signum(rates.plus() + rates.minus()),
            law -> RateLaw.of(law).activeShare());
    return point.p() > 0 ? share : 0;
  }

  /** start - m_eq. */
  double fall(int start) {
    return start > 0 ? down : -up;
  }

  /** The mean of a spin that keeps the share {@code kept} of its distance from m_eq. */
  public double mean(int start, double kept) {
    return Roundoff.withinOne(Roundoff.sumOrZero(equilibrium, fall(start) * kept));
  }
}
