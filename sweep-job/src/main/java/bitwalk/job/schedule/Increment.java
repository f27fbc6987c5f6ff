package bitwalk.job.schedule;

import bitwalk.engine.model.Axis;
import bitwalk.job.store.Entry;
import bitwalk.job.store.Series;
import bitwalk.job.store.Stored;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a round does for one series: it adds the batches up to {@code to} to the stored tally. With
 * none to add, it copies the tally.
 *
 * @param base the stored tally, or null if the series has not begun
 */
public record Increment(Series series, Stored base, long to, Goal goal) implements Serializable {
  /** Increments that copy these tallies, in the order of their points. */
  public static List<Increment> copies(Stream<Stored> tallies) {
    return tallies
        .sorted(Comparator.comparing(tally -> tally.series().point(), Axis.POINT_ORDER))
        .map(
            tally ->
                new Increment(
                    tally.series(), tally, tally.entry().batches(), Goal.like(tally.entry())))
        .toList();
  }

  public Entry start() {
    return base == null ? Entry.none(series) : base.entry();
  }

  public long from() {
    return base == null ? 0 : base.entry().batches();
  }

  public long batches() {
    return to - from();
  }

  Increment upTo(long end) {
    return new Increment(series, base, end, goal);
  }
}
