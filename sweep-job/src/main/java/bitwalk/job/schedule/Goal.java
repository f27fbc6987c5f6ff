package bitwalk.job.schedule;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Point;
import bitwalk.engine.observable.Definition;
import bitwalk.engine.theory.lattice.CoverLaw;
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
 * @param unseen what one rare sample would add to the mean of one batch. A mean that such samples
 *     carry shows too small an error, so that share of it must be within the target as well
 * @param zeroIsExact whether a sample of zeros proves that the mean is 0, rather than that events
 *     are rare
 * @param completes whether the series is complete once it stops
 */
public record Goal(
    long cap, double target, long least, double unseen, boolean zeroIsExact, boolean completes)
    implements Serializable {
  /** An error estimated from fewer samples is too often far too small. */
  private static final long LEAST_REALIZATIONS = 1000;

  private static final long LEAST_QUENCHED_BATCHES = 32;

  /** How far one round may trust the error of a small sample. */
  private static final double MAX_GROWTH = 16;

  public static Goal of(Sweep sweep, Point point) {
    Observable observable = sweep.target();
    Definition measured = Definition.of(sweep.measurements().quantities(observable).get(0), point);
    boolean shared = measured.isSharedInBatch(point.coupling());
    long least = (LEAST_REALIZATIONS - 1) / sweep.batchSize() + 1;
    // One rate holds a spin for a whole batch. Anything else is moved by one realization.
    double samples =
        shared && measured.bounds() == Definition.Bounds.SPIN ? 1 : (double) sweep.batchSize();
    return new Goal(
        sweep.batches(),
        sweep.targetError().orElse(0),
        shared ? Math.max(least, LEAST_QUENCHED_BATCHES) : least,
        observable == Observable.GLOBAL_MAGNETIZATION ? 0 : 2 / samples,
        zeroIsExact(observable, point, sweep.steps()),
        true);
  }

  /** To make this tally again. */
  static Goal like(Entry entry) {
    return new Goal(entry.batches(), 0, entry.batches(), 0, false, entry.complete());
  }

  Goal atLeast(long batches) {
    return new Goal(
        Math.max(cap, batches), target, Math.max(least, batches), unseen, zeroIsExact, completes);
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
    return entry.targets().stream()
        .mapToDouble(mean -> shortfall(mean, entry.batches()))
        .max()
        .orElseThrow();
  }

  private double shortfall(Entry.Mean mean, long batches) {
    if (target > 0 && zeroIsExact && mean.value() == 0 && mean.stderr() == 0) {
      return 0;
    }
    // A sample of zeros gives 0 / 0: events are rare, and nothing is known of the mean yet.
    double ratio = mean.relativeError() / target;
    if (unseen > 0) {
      // The root makes it fall as an error does.
      ratio = Math.max(ratio, Math.sqrt(unseen / batches / Math.abs(mean.value()) / target));
    }
    return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
  }

  private static boolean zeroIsExact(Observable observable, Point point, long steps) {
    return switch (observable) {
      case GLOBAL_MAGNETIZATION -> !canFlip(point, steps) || alwaysFlips(point);
      case COVERED -> CoverLaw.at(point, (double) steps).chance() == 0;
      // At this rate the first step erases the field.
      case ORIGIN_FIELD -> point.p() == 1 && point.coupling().equals(new Coupling.Symmetric(0.5));
      default -> point.p() == 0;
    };
  }

  /** In the first step only the origin is left. All other spins start at +1. */
  private static boolean canFlip(Point point, long steps) {
    Coupling coupling = point.coupling();
    return point.p() > 0
        && (Couplings.canFlip(coupling, point.originSpin())
            || (steps > 1 && Couplings.canFlip(coupling, 1)));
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
