package bitwalk.job.schedule;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.observable.Definition;
import bitwalk.job.spec.Sweep;
import bitwalk.job.store.Entry;
import java.io.Serializable;

/**
 * When a series stops. A target error is checked only at the batch counts 1, 2, ..., 8, 10, 12, 14,
 * 16, 20, ... (four to a doubling), so where it stops does not depend on how rounds fall.
 *
 * @param cap the most batches
 * @param target the relative error to reach, or 0 for none
 * @param least no fewer batches than this, whatever the error
 * @param zeroIsExact whether a sample of zeros proves that the mean is 0, rather than that events
 *     are rare
 * @param completes whether the series is complete once it stops
 */
public record Goal(long cap, double target, long least, boolean zeroIsExact, boolean completes)
    implements Serializable {
  /** An error estimated from fewer samples is too often far too small. */
  private static final long LEAST_REALIZATIONS = 1000;

  private static final long LEAST_QUENCHED_BATCHES = 32;

  /** How far one round may trust the error of a small sample. */
  private static final double MAX_GROWTH = 16;

  public static Goal of(Sweep sweep, Point point) {
    double target = sweep.targetError().orElse(0);
    Observable observable = sweep.target();
    // A spin that has never flipped shows no error, yet n samples may miss a change of 6 / n.
    long unseen =
        target == 0 || observable == Observable.GLOBAL_MAGNETIZATION
            ? 0
            : (long) Math.min(6 / target, 1e18);
    long least = (Math.max(LEAST_REALIZATIONS, unseen) - 1) / sweep.batchSize() + 1;
    Quantity quantity = sweep.measurements().quantities(observable).get(0);
    if (Definition.of(quantity, point).isSharedInBatch(point.coupling())) {
      least = Math.max(least, LEAST_QUENCHED_BATCHES);
    }
    return new Goal(
        sweep.batches(), target, least, zeroIsExact(observable, point, sweep.steps()), true);
  }

  /** To make this tally again. */
  static Goal like(Entry entry) {
    return new Goal(entry.batches(), 0, entry.batches(), false, entry.complete());
  }

  Goal atLeast(long batches) {
    return new Goal(
        Math.max(cap, batches), target, Math.max(least, batches), zeroIsExact, completes);
  }

  public boolean reached(Entry entry) {
    long n = entry.batches();
    return n >= cap || (n > 0 && stopAfter(n - 1) == n && shortfall(entry) <= 1);
  }

  /** The first batch count above {@code n} at which the series may stop. */
  public long stopAfter(long n) {
    if (target == 0) {
      return cap;
    }
    long passed = Math.max(n, least - 1);
    long spacing = Math.max(1, Long.highestOneBit(passed) / 4);
    return Math.min(cap, (passed / spacing + 1) * spacing);
  }

  /** The batch count at which the series is likely to stop, as errors fall like 1 / sqrt(n). */
  public long expected(Entry entry) {
    long n = entry.batches();
    if (reached(entry)) {
      return n;
    }
    double needed = n == 0 ? Double.POSITIVE_INFINITY : n * shortfall(entry) * shortfall(entry);
    return stopAfter(Math.max(n, (long) Math.min(needed, (double) cap) - 1));
  }

  /** How far a round may go. What lies past the true stop is thrown away, so this falls short. */
  long horizon(Entry entry) {
    long n = entry.batches();
    double safe = Math.min(MAX_GROWTH * n, 0.7 * expected(entry));
    return stopAfter(Math.max(n, (long) safe));
  }

  /** The relative error over the target; infinite while either is lacking. Patches all count. */
  private double shortfall(Entry entry) {
    return entry.targets().stream().mapToDouble(this::shortfall).max().orElseThrow();
  }

  private double shortfall(Entry.Mean mean) {
    if (target > 0 && zeroIsExact && mean.value() == 0 && mean.stderr() == 0) {
      return 0;
    }
    // A sample of zeros gives 0 / 0: events are rare, and nothing is known of the mean yet.
    double ratio = mean.relativeError() / target;
    return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
  }

  private static boolean zeroIsExact(Observable observable, Point point, long steps) {
    return switch (observable) {
      case GLOBAL_MAGNETIZATION -> !canFlip(point, steps) || alwaysFlips(point);
      // At this rate the first step erases the field.
      case ORIGIN_FIELD -> point.p() == 1 && point.coupling().equals(new Coupling.Symmetric(0.5));
      default -> point.p() == 0;
    };
  }

  /** In the first step only the origin is left. All other spins start at +1. */
  private static boolean canFlip(Point point, long steps) {
    Coupling coupling = point.coupling();
    return point.p() > 0
        && (canFlip(coupling, point.originSpin()) || (steps > 1 && canFlip(coupling, 1)));
  }

  private static boolean canFlip(Coupling coupling, int spin) {
    return Couplings.match(
        coupling,
        rate -> rate.q() > 0,
        rates -> (spin == 1 ? rates.plus() : rates.minus()) > 0,
        law -> RateLaw.of(law).activeShare() > 0);
  }

  /** Then no flip is rare, and flips can cancel for certain, as those of two agents in one step. */
  private static boolean alwaysFlips(Point point) {
    return point.p() == 1
        && Couplings.match(
            point.coupling(),
            rate -> rate.q() == 1,
            rates -> rates.plus() == 1 && rates.minus() == 1,
            law -> RateLaw.of(law).least() == 1);
  }
}
