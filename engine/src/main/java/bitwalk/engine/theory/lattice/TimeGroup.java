package bitwalk.engine.theory.lattice;

import bitwalk.engine.model.Point;
import bitwalk.engine.theory.agent.Lattice;
import bitwalk.engine.theory.agent.TimeWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** Consecutive times that share a window and a rule for the rates, and are solved together. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TimeGroup(TimeWindow window, RateQuadrature rates, double[] times) {
  /** Bounds the product of the times and rates in hand at once, and with it the memory. */
  static final int MOST_RESPONSES = 1024;

  /** A time takes the memory of so many responses, however few its rates. */
  private static final int LEAST_COST = 32;

  /** Splits ascending times into groups. */
  static List<TimeGroup> forOneSink(Point point, double[] times) {
    return split(
        times,
        t -> TimeWindow.of(Lattice.of(point), point.p(), t),
        jumps -> RateQuadrature.of(point, jumps),
        MOST_RESPONSES);
  }

  /** These groups are longer: they share more work, and use no more of a response than f(0). */
  static List<TimeGroup> forTwoSinks(Point point, double[] times) {
    return split(
        times,
        t -> TimeWindow.forTwoSinks(Lattice.of(point), point.p(), t),
        jumps -> RateQuadrature.of(point, jumps).withoutNegligible(),
        32 * MOST_RESPONSES);
  }

  private static List<TimeGroup> split(
      double[] times,
      DoubleFunction<TimeWindow> windowAt,
      DoubleFunction<RateQuadrature> ratesByJumps,
      int mostResponses) {
    List<TimeGroup> groups = new ArrayList<>();
    for (int from = 0, to = 1; from < times.length; from = to++) {
      TimeWindow window = windowAt.apply(times[from]);
      RateQuadrature rates = ratesByJumps.apply(window.jumps());
      int end = Math.min(times.length, from + mostResponses / Math.max(LEAST_COST, rates.size()));
      while (to < end && windowAt.apply(times[to]).equals(window)) {
        to++;
      }
      groups.add(new TimeGroup(window, rates, Arrays.copyOfRange(times, from, to)));
    }
    return groups;
  }
}
