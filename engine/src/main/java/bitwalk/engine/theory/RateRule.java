package bitwalk.engine.theory;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.RateDistribution;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** Symmetric rates and weights that average f^N over a point's coupling. */
final class RateRule {
  private final double[] rates;
  private final double[] weights;

  private RateRule(SortedMap<Double, Double> weighted) {
    rates = weighted.keySet().stream().mapToDouble(q -> q).toArray();
    weights = Sums.normalized(weighted.values().stream().mapToDouble(w -> w).toArray());
  }

  /** A rule that holds until each agent has made about so many jumps. */
  static RateRule of(Point point, double jumps) {
    SortedMap<Double, Double> weighted = new TreeMap<>();
    if (!(point.coupling() instanceof Coupling.Quenched quenched)) {
      weighted.put(SpinChain.of(point).rate().orElseThrow(), 1.0);
    } else if (quenched.rates() instanceof RateDistribution.Choice choice) {
      choice.rates().forEach(q -> weighted.merge(q, 1.0, Double::sum));
    } else {
      double visits = 1 + (point.d() == 1 ? Math.sqrt(jumps) : StrictMath.log1p(jumps));
      if (quenched.rates() instanceof RateDistribution.Uniform flat) {
        addBeta(weighted, new RateDistribution.Beta(1, 1), flat, point.agents(), visits);
      } else {
        RateDistribution.Beta shape = (RateDistribution.Beta) quenched.rates();
        addBeta(weighted, shape, new RateDistribution.Uniform(0, 1), point.agents(), visits);
      }
    }
    return new RateRule(weighted);
  }

  int size() {
    return rates.length;
  }

  double rate(int i) {
    return rates[i];
  }

  double[] rates(int from, int to) {
    return Arrays.copyOfRange(rates, from, to);
  }

  double[] weights(int from, int to) {
    return Arrays.copyOfRange(weights, from, to);
  }

  double weight(int i) {
    return weights[i];
  }

  /**
   * The trapezoid rule in x = logit(s), for s beta-distributed and stretched over a range of rates.
   * In x every feature has a width near 1, however close to an end it lies: the singular ends of
   * the density, and the fall of f^N at q near 1 / (N visits). Only a peak s^m exp(-s) is narrower,
   * by sqrt(m), and the step follows it. Beyond the features x grows exponentially with the node.
   */
  private static void addBeta(
      SortedMap<Double, Double> weighted,
      RateDistribution.Beta shape,
      RateDistribution.Uniform range,
      int agents,
      double visits) {
    double a = shape.a();
    double b = shape.b();
    // A peak that f^N makes steeper than 700 lies below the smallest double.
    double steepest = Math.min(a, b) + Math.min(Math.max(a, b), Math.min(agents, 700));
    double step = 2 * Math.PI / Math.sqrt(576 + 75 * steepest);
    double left = -1 - StrictMath.log(4 * visits * agents + b);
    double right = 1 + StrictMath.log(4.0 * agents + a);
    double last = right + Math.max(1.5, StrictMath.log(40 / b));
    double first = left - Math.max(1.5, StrictMath.log(40 / a));
    double peak = -a * StrictMath.log1p(b / a) - b * StrictMath.log1p(a / b);
    for (long k = (long) Math.floor(first / step); (double) k * step <= last; k++) {
      double v = k * step;
      double below = StrictMath.exp(left - v);
      double above = StrictMath.exp(v - right);
      double x = v - below + above;
      double logS = -Special.softplus(-x);
      double weight = StrictMath.exp(a * logS - b * Special.softplus(x) - peak);
      if (weight > 0) {
        double q = range.low() + (range.high() - range.low()) * StrictMath.exp(logS);
        weighted.merge(Math.min(q, range.high()), weight * (1 + below + above), Double::sum);
      }
    }
  }
}
