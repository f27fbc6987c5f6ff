package bitwalk.engine.stats;

import java.util.List;

/**
 * One realization at the last time.
 *
 * @param seed the seed it was drawn under
 * @param realization its number under that seed: batch * batch size + place in the batch
 * @param sites every site an agent has stood on, in lexicographic order
 */
public record Snapshot(long seed, long realization, List<Site> sites) {
  public Snapshot {
    sites = List.copyOf(sites);
  }

  /** A visited site: its d coordinates, its spin, and how many agents stand on it. */
  public record Site(List<Integer> position, int spin, int agentsHere) {
    public Site {
      position = List.copyOf(position);
    }
  }
}
