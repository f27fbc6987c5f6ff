package bitwalk.job.run;

import bitwalk.job.store.Entry;
import bitwalk.job.store.Series;
import bitwalk.job.store.Stored;
import java.io.Serializable;

/**
 * What a round does for one series: it adds the batches up to {@code to} to the stored tally. With
 * none to add, it copies the tally.
 *
 * @param base the stored tally, or null if the series has not begun
 */
record Step(Series series, Stored base, long to, Goal goal) implements Serializable {
  static Step copy(Stored stored) {
    long batches = stored.entry().batches();
    return new Step(stored.series(), stored, batches, Goal.exactly(batches));
  }

  Entry start() {
    return base == null ? Entry.none(series) : base.entry();
  }

  long from() {
    return base == null ? 0 : base.entry().batches();
  }

  long batches() {
    return to - from();
  }

  Step upTo(long end) {
    return new Step(series, base, end, goal);
  }
}
