package bitwalk.engine.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * The parameters of a {@link Point}, in the order of its fields, its id and the tables' columns.
 * Sweep files, the store and the tables know an axis from this description alone. Keys, symbols and
 * defaults are part of ids and of stored results, so they never change. Later releases may add
 * axes.
 */
public enum Axis {
  D("d", "d", Point::d, 0, Values.whole(1, Point.MAX_DIMENSION)),
  /** It varies fastest, so that the points of one efficacy curve stand together. */
  AGENTS("agents", "N", Point::agents, Integer.MAX_VALUE, Values.whole(1, 1_000_000)),
  P(
      "p",
      "p",
      Point::p,
      2,
      new Values(
          Type.REAL, 1.0, p -> p >= 0 && p <= 1, "is not a probability; use a value from 0 to 1")),
  ORIGIN_SPIN(
      "origin_spin",
      "s0",
      Point::originSpin,
      3,
      new Values(Type.WHOLE, 1.0, spin -> Math.abs(spin) == 1, "is not a spin; use 1 or -1")),
  Q(
      "q",
      "q",
      Point::coupling,
      1,
      new Values(Type.COUPLING, new Coupling.Symmetric(1), number -> false, "is not a coupling")),
  SIDE(
      "side",
      "L",
      Point::side,
      4,
      new Values(
          Type.WHOLE,
          Double.POSITIVE_INFINITY,
          side -> side >= 2 && (side <= 1e9 || side == Double.POSITIVE_INFINITY),
          "is out of range; use a side from 2 to 1e9, or inf"));

  /** A value is a {@link Coupling}, or else a {@link Double}. */
  public enum Type {
    WHOLE,
    REAL,
    COUPLING
  }

  private record Values(Type type, Object byDefault, DoublePredicate allowed, String complaint) {
    static Values whole(int low, int high) {
      return new Values(
          Type.WHOLE,
          (double) low,
          number -> number >= low && number <= high,
          "is out of range; use a value from " + low + " to " + high);
    }
  }

  static final List<Axis> ALL = List.of(values());

  /** The order of the points in a table. */
  public static final Comparator<Point> POINT_ORDER =
      Arrays.stream(values())
          .sorted(Comparator.comparingInt(axis -> axis.sortRank))
          .map(axis -> Comparator.comparing(axis::of, axis::compare))
          .reduce(Comparator::thenComparing)
          .orElseThrow();

  private final String key;
  private final String symbol;
  private final int sortRank;

  @SuppressWarnings("ImmutableEnumChecker") // An accessor of a record.
  private final Function<Point, Object> field;

  @SuppressWarnings("ImmutableEnumChecker") // Its predicates have no state.
  private final Values values;

  Axis(String key, String symbol, Function<Point, Object> field, int sortRank, Values values) {
    this.key = key;
    this.symbol = symbol;
    this.field = field;
    this.sortRank = sortRank;
    this.values = values;
  }

  /**
   * The axes on which a point is off the default. A kernel or a theory lists the axes that it
   * knows, and serves a point only if these are among them.
   */
  public static Set<Axis> usedBy(Point point) {
    Set<Axis> used = EnumSet.allOf(Axis.class);
    used.removeIf(axis -> axis.of(point).equals(axis.byDefault()));
    return used;
  }

  /** The name in sweep files, the store and the tables. */
  public String key() {
    return key;
  }

  /** The name in a point's id. */
  public String symbol() {
    return symbol;
  }

  public Type type() {
    return values.type();
  }

  public Object byDefault() {
    return values.byDefault();
  }

  public Object of(Point point) {
    Object value = field.apply(point);
    return value instanceof Integer whole ? (Object) whole.doubleValue() : value;
  }

  /** What is wrong with a number on this axis of a sweep, and the remedy. */
  public Optional<String> objection(double number) {
    if (!values.allowed().test(number)) {
      return Optional.of(values.complaint());
    }
    boolean fits = type() != Type.WHOLE || number == Math.rint(number);
    return fits ? Optional.empty() : Optional.of("is not a whole number; round it");
  }

  /**
   * Whether an id or a resolved sweep file spells this value out. The axes after q came later, and
   * are left out at their default so that no earlier id changes.
   */
  public boolean isSpelledOut(Object value) {
    return compareTo(Q) <= 0 || !value.equals(byDefault());
  }

  /** Numbers rise. Couplings go from symmetric to asymmetric to quenched. */
  public int compare(Object a, Object b) {
    if (a instanceof Coupling.Symmetric x && b instanceof Coupling.Symmetric y) {
      return Double.compare(x.q(), y.q());
    }
    if (a instanceof Coupling.Asymmetric x && b instanceof Coupling.Asymmetric y) {
      int byPlus = Double.compare(x.plus(), y.plus());
      return byPlus != 0 ? byPlus : Double.compare(x.minus(), y.minus());
    }
    if (a instanceof Coupling.Quenched x && b instanceof Coupling.Quenched y) {
      return x.equals(y) ? 0 : x.label().compareTo(y.label());
    }
    if (a instanceof Coupling) {
      return a instanceof Coupling.Symmetric || b instanceof Coupling.Quenched ? -1 : 1;
    }
    return Double.compare((Double) a, (Double) b);
  }

  void require(double number) {
    objection(number)
        .ifPresent(
            complaint -> {
              String value = Double.toString(number).replaceFirst("\\.0$", "");
              throw new IllegalArgumentException(key + " = " + value + " " + complaint);
            });
  }
}
