package bitwalk.job.checks;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Point;
import bitwalk.engine.stats.Tally;
import java.io.Serializable;
import java.util.Optional;

/**
 * A quenched point whose sample has drawn no rate at the origin slow enough to matter at its last
 * time, though its law has such rates.
 *
 * @param leastRate q_f, the least rate drawn
 * @param batches the batches it has
 * @param batchesNeeded enough to draw such a rate at the origin 19 times in 20
 * @param hasField whether origin_field, which has no crossover, is measured too
 */
public record Crossover(
    Point point, double leastRate, long batches, double batchesNeeded, boolean hasField)
    implements Serializable {

  /** With fewer departures than this, the ordinary error bar covers what a sample misses. */
  private static final double OFTEN = 10;

  /**
   * After K departures the origin's spin is all but lost unless its rate is below 1 / K, so those
   * rates carry the mean. Nothing is missed once a rate within a factor 2 of the law's lowest has
   * been drawn.
   */
  public static Optional<Crossover> of(Tally tally) {
    Point point = tally.experiment().point();
    RateLaw law = Couplings.disorder(point.coupling()).map(RateLaw::of).orElse(null);
    double departures = departures(point, tally.experiment().measurements().steps());
    if (law == null || !law.slowRatesDominate() || departures < OFTEN) {
      return Optional.empty();
    }
    double slow = Math.max(1 / departures, 2 * law.least());
    double drawn = tally.minOriginRate().orElse(0);
    if (drawn <= slow) {
      return Optional.empty();
    }
    // n batches all miss with a chance below exp(-n P), and exp(-3) = 0.05. The batches already
    // stored are known to have missed.
    double needed = tally.batches() + Math.ceil(3 / law.chanceUpTo(slow));
    boolean hasField =
        !tally.experiment().measurements().quantities(Observable.ORIGIN_FIELD).isEmpty();
    return Optional.of(new Crossover(point, drawn, tally.batches(), needed, hasField));
  }

  /**
   * The scale of K: N sqrt(p t) on a line, N ln(p t) / pi in the plane, and N above. Laps of a
   * finite lattice add N p t / V.
   */
  private static double departures(Point point, long steps) {
    double jumps = point.p() * (double) steps;
    double each =
        switch (point.d()) {
          case 1 -> Math.sqrt(jumps);
          case 2 -> 1 + StrictMath.log1p(jumps) / Math.PI;
          default -> 1;
        };
    return point.agents() * Math.min(jumps, each + jumps / StrictMath.pow(point.side(), point.d()));
  }
}
