package bitwalk.job.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** One value, a range, or a list of both. Repeats count once, also toward the limit. */
final class ValueList {
  private record Written(Setting setting, Range range) {}

  private final Setting setting;
  private final int limit;
  private final List<Setting> singles = new ArrayList<>();
  private final List<Written> ranges = new ArrayList<>();

  /** Checks the ranges and refuses one that is too long, without expanding any. */
  ValueList(Setting setting, int limit, boolean whole) {
    this.setting = setting;
    this.limit = limit;
    if (setting.items().isEmpty()) {
      throw setting.error("is empty; list at least one value, or remove the key");
    }
    for (Setting item : setting.items()) {
      if (Range.isRange(item)) {
        ranges.add(new Written(item, Range.of(item, whole)));
      } else {
        singles.add(item);
      }
    }
    if (ranges.stream().anyMatch(each -> each.range().size() > limit)
        || ranges.stream().mapToDouble(each -> each.range().size()).sum() > Limits.WITH_REPEATS) {
      throw tooLong();
    }
  }

  /** A floor on the number of values. */
  double atLeast() {
    return ranges.stream().mapToDouble(each -> each.range().atLeast()).reduce(1, Math::max);
  }

  /**
   * The distinct values.
   *
   * @param notes is told of each range that just misses an end which the axis then lacks
   * @param implied numbers that the axis holds without naming them
   */
  <T> List<T> values(Function<Setting, T> read, Consumer<String> notes, double... implied) {
    Map<Double, String> missed = new LinkedHashMap<>();
    for (Written each : ranges) {
      each.range()
          .nearMiss()
          .ifPresent(miss -> missed.put(each.range().to() + 0.0, each.setting().remark(miss)));
    }
    Set<T> values = new LinkedHashSet<>();
    Consumer<Setting> add =
        member -> {
          values.add(read.apply(member));
          if (values.size() > limit) {
            throw tooLong();
          }
          if (member.value() instanceof Number number) {
            missed.remove(number.doubleValue() + 0.0);
          }
        };
    singles.forEach(add);
    for (Written each : ranges) {
      each.range().forEach(value -> add.accept(each.setting().member(value)));
    }
    for (double value : implied) {
      missed.remove(value);
    }
    missed.values().forEach(notes);
    return List.copyOf(values);
  }

  private BadInputException tooLong() {
    return setting.error("has more than " + limit + " values; use fewer, or a coarser range");
  }
}
