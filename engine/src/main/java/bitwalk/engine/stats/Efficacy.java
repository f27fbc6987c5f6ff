package bitwalk.engine.stats;

import bitwalk.engine.model.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The disordering efficacy: mean M with N agents over mean M with one. */
public final class Efficacy {
  private static final Quantity M = new Quantity.Global();

  private Efficacy() {}

  /**
   * The ratio and its jackknife error. Each block is left out of both tallies at once, which allows
   * for their sharing quenched rates. Empty when a tally is empty or one agent's mean M is 0.
   */
  public static Optional<Estimate> of(Tally many, Tally one, int timeIndex) {
    if (many.batches() == 0 || one.batches() == 0 || one.estimate(M, timeIndex).mean() == 0) {
      return Optional.empty();
    }
    double ratio = many.estimate(M, timeIndex).mean() / one.estimate(M, timeIndex).mean();
    OptionalDouble stderr = jackknife(many.blocks(M, timeIndex), one.blocks(M, timeIndex));
    return Optional.of(new Estimate(ratio, stderr, OptionalDouble.empty()));
  }

  private static OptionalDouble jackknife(List<Block> many, List<Block> one) {
    IntStream used = Stream.concat(many.stream(), one.stream()).mapToInt(Block::index).distinct();
    double[] ratios =
        used.sorted().mapToDouble(b -> meanWithout(many, b) / meanWithout(one, b)).toArray();
    // Taken from the first ratio, equal ratios give an error of exactly 0.
    double shift = 0;
    for (double ratio : ratios) {
      shift += (ratio - ratios[0]) / ratios.length;
    }
    double spread = 0;
    for (double ratio : ratios) {
      spread += (ratio - ratios[0] - shift) * (ratio - ratios[0] - shift);
    }
    double error = Math.sqrt(spread * (ratios.length - 1) / ratios.length);
    // A lone block leaves 0/0, and a lone block that holds all of the one agent's M leaves x/0.
    return Double.isFinite(error) ? OptionalDouble.of(error) : OptionalDouble.empty();
  }

  private static double meanWithout(List<Block> blocks, int index) {
    double sum = 0;
    double count = 0;
    for (Block block : blocks) {
      if (block.index() != index) {
        sum += block.mean() * block.realizations();
        count += block.realizations();
      }
    }
    return sum / count;
  }
}
