package bitwalk.engine.theory;

import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.SpecialFunctions;
import bitwalk.engine.theory.lattice.TwoStateSpin;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** sigma_N(d): the late-time ratio of the M of N agents to that of one, at real d. */
public final class EfficacyLimit {
  private static final int STEPS_A_DIMENSION = 50;
  private static final double STEP = 0.25;
  private static final Cache<Double> INTEGRALS = new Cache<>(value -> 1);

  /** sigma_N(d) by one model: {@code integral}, {@code closed_form} or {@code large_n}. */
  public record Value(double d, int agents, String model, double value) implements Serializable {}

  private EfficacyLimit() {}

  /** The exact limit. It is N from d = 2 on. */
  public static double of(int agents, double d) {
    check(agents, d);
    return agents == 1 || d >= 2
        ? agents
        : INTEGRALS.get(List.of(agents, d), () -> trapezoid(agents, 1 - d / 2));
  }

  /**
   * The limit at a point. If no +1 spin can flip, M is the origin's change alone, which in d = 1
   * and 2 any number of agents complete. It is empty if M stays 0, or stops short of that, and on a
   * finite lattice.
   */
  public static OptionalDouble of(Point point) {
    if (!Continuum.knows(point) || TwoStateSpin.activeShare(point) == 0) {
      return OptionalDouble.empty();
    }
    if (TwoStateSpin.of(point).down() > 0) {
      return OptionalDouble.of(of(point.agents(), point.d()));
    }
    return point.originSpin() < 0 && point.d() <= 2 ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  /** The limit in elementary functions: known for N = 2 up to d = 2, and for N = 3, 4 at d = 1. */
  public static OptionalDouble closedForm(int agents, double d) {
    check(agents, d);
    if (agents == 2 && d <= 2) {
      return OptionalDouble.of(StrictMath.pow(2, d / 2));
    }
    if (d != 1 || (agents != 3 && agents != 4)) {
      return OptionalDouble.empty();
    }
    double angle = StrictMath.asin(agents == 3 ? 1 / Math.sqrt(3) : 1.0 / 3);
    return OptionalDouble.of(agents * (agents - 1) * Math.sqrt(2) / Math.PI * angle);
  }

  /** The saddle-point form with its first correction; empty for N = 1 and from d = 2 on. */
  public static OptionalDouble largeN(int agents, double d) {
    check(agents, d);
    if (agents == 1 || d >= 2) {
      return OptionalDouble.empty();
    }
    double log = StrictMath.log(agents);
    double correction = 1 - d * d / 4 * StrictMath.log(log) / log;
    return OptionalDouble.of(
        SpecialFunctions.gamma(1 - d / 2) * StrictMath.pow(log, d / 2) * correction);
  }

  /** Every model that applies, at d = 0.02, 0.04, ..., 2. */
  public static List<Value> table(int agents) {
    List<Value> values = new ArrayList<>();
    for (int k = 1; k <= 2 * STEPS_A_DIMENSION; k++) {
      double d = (double) k / STEPS_A_DIMENSION;
      values.add(new Value(d, agents, "integral", of(agents, d)));
      closedForm(agents, d).ifPresent(v -> values.add(new Value(d, agents, "closed_form", v)));
      largeN(agents, d).ifPresent(v -> values.add(new Value(d, agents, "large_n", v)));
    }
    return List.copyOf(values);
  }

  private static void check(int agents, double d) {
    if (agents < 1 || !(d > 0)) {
      throw new IllegalArgumentException(
          "agents = " + agents + ", d = " + d + " has no efficacy; use agents from 1, d above 0");
    }
  }

  /**
   * N times the integral of exp(-x) P(a, x)^(N - 1) over x from 0 on. With x = ln(1 + e^v) both the
   * power law at 0 and the step at ln N have width 1 in v, which suits the trapezoid rule.
   */
  private static double trapezoid(int agents, double a) {
    double gamma = SpecialFunctions.gamma(a);
    double sum = 0;
    for (double v = -36; v < 36 + StrictMath.log(agents); v += STEP) {
      double x = SpecialFunctions.softplus(v);
      sum += StrictMath.exp(v - 2 * x + (agents - 1) * SpecialFunctions.logLowerGamma(a, gamma, x));
    }
    return agents * STEP * sum;
  }
}
