package bitwalk.job.schedule;

import bitwalk.engine.model.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks a round's share of the work that is left, so that all points advance together. */
public final class RoundCutter {
  /** A round grows by up to this factor if it then finishes the work. */
  static final double STRETCH = 1.25;

  /**
   * Rewriting a tally takes some 50 ns for each byte of its heap. A point that takes part in a
   * round gets 40 times that in work, and in a large grid the points take turns.
   */
  private static final double LEAST_SECONDS_PER_TALLY_BYTE = 2e-6;

  private RoundCutter() {}

  /**
   * Shortens the increments to about {@code budget} processor seconds in all, and keeps their
   * order. However long a batch is, there is work for each of the cores.
   */
  public static List<Increment> cut(
      List<Increment> left, MeasuredCosts costs, double budget, int cores) {
    double total = left.stream().mapToDouble(costs::seconds).sum();
    if (total <= STRETCH * budget) {
      return left;
    }
    Comparator<Integer> leastAdvanced =
        Comparator.comparingDouble(i -> (double) left.get(i).from() / left.get(i).to());
    List<Integer> queue = IntStream.range(0, left.size()).boxed().sorted(leastAdvanced).toList();

    // A round lasts as long as its longest batch in any case.
    double longest = 0;
    for (Increment increment : left) {
      longest = Math.max(longest, costs.secondsPerBatch(increment.series().point()));
    }
    double room = Math.max(budget, cores * longest);
    double fraction = Math.min(1, room / total);
    long[] batches = new long[left.size()];
    for (int i : queue) {
      Increment increment = left.get(i);
      Point point = increment.series().point();
      double each = costs.secondsPerBatch(point);
      double least = LEAST_SECONDS_PER_TALLY_BYTE * costs.model(point).tallyBytes() / each;
      // The margin keeps a rounding error from adding a batch.
      double wanted = Math.ceil(Math.max(fraction * increment.batches(), least) - 1e-6);
      wanted = Math.min(wanted, Math.rint(room / each));
      batches[i] = Math.max(1, Math.min(increment.batches(), (long) wanted));
      if (batches[i] > cores && batches[i] < increment.batches() && each * cores > room / 50) {
        batches[i] -= batches[i] % cores; // Or the last few long batches leave cores idle.
      }
      room -= batches[i] * each;
      if (room < each / 2) {
        break;
      }
    }
    List<Increment> round = new ArrayList<>();
    for (int i = 0; i < batches.length; i++) {
      if (batches[i] > 0) {
        round.add(left.get(i).upTo(left.get(i).from() + batches[i]));
      }
    }
    return round;
  }
}
