package bitwalk.job.spec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Expands one value, a range, or a list of both. Repeats count once. */
final class Axis {
  private static final List<String> RANGE_KEYS = List.of("from", "to", "step", "factor");
  private static final String EXAMPLE = "{from = 1, to = 8, step = 1}, or with factor = 2";

  /** A range keeps its end when it misses by this little, as a step of 1/3 in decimals does. */
  private static final double SLACK = 1e-9;

  private Axis() {}

  /** Reads whole numbers. A range by a factor is rounded. */
  static <T> List<T> ofWhole(Setting axis, int limit, Function<Setting, T> read) {
    return expand(axis, limit, true, read);
  }

  static <T> List<T> ofReal(Setting axis, int limit, Function<Setting, T> read) {
    return expand(axis, limit, false, read);
  }

  /** The length of the longest range by a step: a floor on the count, found without expanding. */
  static double atLeast(Setting axis, boolean whole) {
    return axis.items().stream()
        .filter(Axis::isRange)
        .map(item -> Range.of(item, whole))
        .mapToDouble(range -> range.geometric() ? 1 : range.count())
        .reduce(1, Math::max);
  }

  /** from + n step, in decimal arithmetic, so that 0.1 + 2 x 0.1 is 0.3. */
  static double nth(BigDecimal from, BigDecimal step, int n) {
    return from.add(step.multiply(BigDecimal.valueOf(n)), MathContext.DECIMAL128).doubleValue();
  }

  private static <T> List<T> expand(
      Setting axis, int limit, boolean whole, Function<Setting, T> read) {
    if (axis.items().isEmpty()) {
      throw axis.error("is empty; list at least one value, or remove the key");
    }
    double count = 0;
    for (Setting item : axis.items()) {
      count += isRange(item) ? Range.of(item, whole).count() : 1;
    }
    if (count > limit) {
      throw axis.error("has more than " + limit + " values; use fewer, or a coarser range");
    }
    Set<T> values = new LinkedHashSet<>();
    for (Setting item : axis.items()) {
      if (isRange(item)) {
        Range.of(item, whole).values().forEach(value -> values.add(read.apply(item.member(value))));
      } else {
        values.add(read.apply(item));
      }
    }
    return List.copyOf(values);
  }

  private static boolean isRange(Setting item) {
    return item.isTable()
        && item.fields().keySet().stream()
            .anyMatch(key -> Keys.nearest(key, RANGE_KEYS).isPresent());
  }

  private record Range(double from, double to, double stride, boolean geometric, boolean whole) {
    static Range of(Setting table, boolean whole) {
      Keys.check(table, RANGE_KEYS);
      double from = table.require("from", EXAMPLE).number();
      double to = table.require("to", EXAMPLE).number();
      boolean geometric = table.find("factor").isPresent();
      if (geometric && table.find("step").isPresent()) {
        throw table.error("has both step and factor; keep one");
      }
      double stride =
          whole && !geometric && table.find("step").isEmpty()
              ? 1
              : table
                  .require(geometric ? "factor" : "step", "{from = 0.1, to = 0.5, step = 0.1}")
                  .number();
      if (geometric && (from <= 0 || to <= 0 || stride <= 0 || stride == 1)) {
        throw table.error(
            "goes nowhere; use from, to and factor above 0, and a factor other than 1");
      }
      if (stride == 0) {
        throw table.error("goes nowhere; use a step other than 0");
      }
      Range range = new Range(from, to, stride, geometric, whole);
      if (range.count() < 1) {
        throw table.error("leads away from its end; swap from and to");
      }
      return range;
    }

    /** How many strides lie between the ends. */
    private double strides() {
      return geometric
          ? (StrictMath.log(to) - StrictMath.log(from)) / StrictMath.log(stride)
          : Decimals.of(to)
              .subtract(Decimals.of(from))
              .divide(Decimals.of(stride), MathContext.DECIMAL64)
              .doubleValue();
    }

    double count() {
      return Math.floor(strides() + (whole && !geometric ? 0 : SLACK)) + 1;
    }

    List<Double> values() {
      int count = (int) count();
      BigDecimal first = Decimals.of(from);
      BigDecimal exactStride = Decimals.of(stride);
      BigDecimal power = first;
      List<Double> values = new ArrayList<>(count);
      for (int n = 0; n < count; n++) {
        if (geometric) {
          values.add(whole ? Math.floor(power.doubleValue() + 0.5) : power.doubleValue());
          power = power.multiply(exactStride, MathContext.DECIMAL128);
        } else {
          values.add(nth(first, exactStride, n));
        }
      }
      if (!whole && count > 1 && Math.abs(strides() - (count - 1)) < SLACK) {
        values.set(count - 1, to);
      }
      return values;
    }
  }
}
