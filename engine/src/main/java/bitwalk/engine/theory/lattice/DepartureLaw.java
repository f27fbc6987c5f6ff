package bitwalk.engine.theory.lattice;

import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.theory.agent.TimeWindow;
import java.util.Optional;

/** The distribution of K, the departures of all agents from the origin. No rate enters it. */
public final class DepartureLaw {
  /**
   * On a line the sum of N counts spreads over 10 to 20 sqrt(N p t) values, which are tabulated.
   */
  private static final double MOST_JUMPS_ON_A_LINE = 1e8;

  private DepartureLaw() {}

  /** Empty if it is out of reach. */
  public static Optional<CountLaw> of(Point point, long t) {
    int agents = point.agents();
    double time = (double) t;
    boolean tooWide = point.d() == 1 && agents * point.p() * time > MOST_JUMPS_ON_A_LINE;
    if (!ExactValues.knows(point) || (agents > 1 && tooWide)) {
      return Optional.empty();
    }
    CountLaw single = TimeWindow.of(point.d(), point.p(), time).departures(point.p(), time);
    return Optional.of(agents == 1 ? single : single.table().sumOf(agents));
  }
}
