package bitwalk.job.store;

import bitwalk.engine.model.Quantity;
import bitwalk.engine.stats.Estimate;
import bitwalk.engine.stats.Tally;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the driver knows of a tally: enough to plan a round and to show progress.
 *
 * @param batches the tally holds the batches 0 to this less 1
 * @param mean M at the last time
 * @param stderr its standard error, or NaN while that is unknown
 * @param complete whether the run that made the tally had nothing left to add to it
 * @param releases those that drew its batches
 */
public record Entry(
    Series series,
    long batches,
    double mean,
    double stderr,
    double cpuSeconds,
    boolean complete,
    List<String> releases)
    implements Serializable {

  /** A series that has not begun. */
  public static Entry none(Series series) {
    return new Entry(series, 0, Double.NaN, Double.NaN, 0, false, List.of());
  }

  public static Entry of(Series series, Tally tally) {
    int last = tally.experiment().measurements().times().size() - 1;
    Estimate m = tally.estimate(new Quantity.Global(), last);
    double stderr = m.stderr().orElse(Double.NaN);
    return new Entry(
        series,
        tally.batches(),
        m.mean(),
        stderr,
        tally.cpuSeconds(),
        false,
        List.of(Release.THIS));
  }

  public Entry withComplete(boolean value) {
    return new Entry(series, batches, mean, stderr, cpuSeconds, value, releases);
  }

  /** The same, with batches that these releases drew as well. */
  public Entry alsoDrawnBy(List<String> others) {
    List<String> all =
        Stream.concat(others.stream(), releases.stream()).distinct().sorted().toList();
    return new Entry(series, batches, mean, stderr, cpuSeconds, complete, all);
  }
}
