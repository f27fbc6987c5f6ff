package bitwalk.engine.walk.kernel;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.Streams;

/** The chance that one departure flips a spin, under any coupling. */
public final class FlipRates {
  /** Null unless the coupling is quenched. */
  public final Disorder disorder;

  /** Otherwise, the rates of an up and of a down spin. */
  private final double[] rates;

  public FlipRates(Coupling coupling, Disorder disorder) {
    this.disorder = disorder;
    rates =
        Couplings.match(
            coupling,
            rate -> new double[] {rate.q(), rate.q()},
            both -> new double[] {both.plus(), both.minus()},
            law -> new double[2]);
  }

  /** The rate of an up spin, q+. It is 0 if the rates are quenched, as is that of a down spin. */
  public double plus() {
    return rates[0];
  }

  public double minus() {
    return rates[1];
  }

  /** For the site with that {@link Disorder} code, whose spin is down if {@code down} is 1. */
  public double of(long code, int down) {
    return disorder == null ? rates[down] : disorder.rate(code);
  }

  /** Returns 1 if a departure flips the site and 0 if not. It uses the top 53 random bits. */
  public long toss(long code, int down, long random) {
    return Double.doubleToRawLongBits(Streams.unit(random) - of(code, down)) >>> 63;
  }
}
