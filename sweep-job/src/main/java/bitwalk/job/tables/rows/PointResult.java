package bitwalk.job.tables.rows;

import bitwalk.engine.model.Point;
import bitwalk.engine.stats.Tally;
import java.io.Serializable;
import java.util.List;

/**
 * All that was measured at one point.
 *
 * @param tally its batches, pooled over seeds; there may be none yet
 * @param seeds the seeds they were drawn under
 * @param releases the releases that drew them
 * @param complete whether it has the batches or the precision that the sweep asks for
 */
public record PointResult(Tally tally, List<Long> seeds, List<String> releases, boolean complete)
    implements Serializable {
  public PointResult {
    seeds = seeds.stream().distinct().sorted().toList();
    releases = releases.stream().distinct().sorted().toList();
  }

  public Point point() {
    return tally.experiment().point();
  }
}
