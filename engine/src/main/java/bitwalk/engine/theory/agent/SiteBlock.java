package bitwalk.engine.theory.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map.Entry;

/** A block of weighted sites of one parity, small enough for its basis to stay in a CPU cache. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SiteBlock(int d, int parity, double[] positions, double[] weights) {
  public static final int BLOCK = 256;

  /** From this distance on, a position may lie between the sites. */
  public static final int CORE = 48;

  /** A site's distances from the origin along the axes, ascending, and the parity of their sum. */
  public record Site(List<Double> position, int parity) {
    public double extent() {
      return position.get(position.size() - 1);
    }
  }

  private static SiteBlock of(List<Entry<Site, Double>> block) {
    Site first = block.get(0).getKey();
    return new SiteBlock(
        first.position().size(),
        first.parity(),
        block.stream().flatMap(w -> w.getKey().position().stream()).mapToDouble(x -> x).toArray(),
        block.stream().mapToDouble(Entry::getValue).toArray());
  }

  /** Splits weighted sites into blocks, each in the order of {@link #extent}. */
  public static List<SiteBlock> blocks(List<Entry<Site, Double>> all) {
    List<SiteBlock> blocks = new ArrayList<>();
    for (int parity : new int[] {0, 1}) {
      List<Entry<Site, Double>> sorted =
          all.stream()
              .filter(w -> w.getKey().parity() == parity)
              .sorted(Comparator.comparingDouble(w -> w.getKey().extent()))
              .toList();
      for (int from = 0; from < sorted.size(); from += BLOCK) {
        blocks.add(of(sorted.subList(from, Math.min(from + BLOCK, sorted.size()))));
      }
    }
    return blocks;
  }

  public int size() {
    return weights.length;
  }

  double[] position(int i) {
    return Arrays.copyOfRange(positions, i * d, (i + 1) * d);
  }

  /** The largest of a site's coordinates. */
  public double extent(int i) {
    return positions[(i + 1) * d - 1];
  }

  public long doubles() {
    return (long) positions.length + weights.length;
  }
}
