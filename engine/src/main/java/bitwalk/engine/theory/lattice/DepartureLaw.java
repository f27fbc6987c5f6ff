package bitwalk.engine.theory.lattice;

import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.BellSum;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.theory.agent.Lattice;
import bitwalk.engine.theory.agent.TimeWindow;
import java.util.Optional;

/** The distribution of K, the departures of all agents from the origin. No rate enters it. */
public final class DepartureLaw {
  /**
   * On a line the sum of N counts spreads over 10 to 20 sqrt(N p t) values, which are tabulated.
   */
  private static final double MOST_JUMPS_ON_A_LINE = 1e8;

  /** A law with a smaller standard deviation is tabulated, even if it is nearly normal. */
  private static final double NARROW = 8;

  private DepartureLaw() {}

  /** Empty if it is out of reach. */
  public static Optional<CountLaw> of(Point point, long t) {
    if (!ExactValues.knows(point)) {
      return Optional.empty();
    }
    int agents = point.agents();
    double p = point.p();
    double time = (double) t;
    Lattice lattice = Lattice.of(point);
    CountLaw.Tabulable single = TimeWindow.of(lattice, p, time).departures(p, time);
    if (agents == 1) {
      return Optional.of(single);
    }
    // After many laps of a finite lattice, one agent's count is nearly normal.
    double jitter = lattice.isFinite() && p > 0 ? lattice.departureJitter(p, time) : time;
    double rate = p / lattice.volume();
    boolean normal = time > 10 * jitter;
    if (normal && rate * jitter > NARROW) {
      return Optional.of(new BellSum(single, rate * time, rate * jitter, agents));
    }
    boolean tooWide = !normal && point.d() == 1 && agents * p * time > MOST_JUMPS_ON_A_LINE;
    return tooWide ? Optional.empty() : Optional.of(single.table().sumOf(agents));
  }
}
