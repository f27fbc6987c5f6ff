package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.numerics.CountTable;
import bitwalk.engine.numerics.SpecialFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The law of one agent's departures from the origin, by a contour integral. Departure number k
 * follows k - 1 returns, so its rate has the transform F^(k - 1) / (1 + w), where F = 1 - 1 / G(0)
 * is that of the first return. |F| is below 1 all along the contour, so one contour serves all k.
 *
 * @param first a number of departures that is certain
 */
record LateDepartures(double t, long first, List<Node> nodes) implements CountLaw.Tabulable {
  private static final double NEGLIGIBLE = 1e-17;

  /**
   * One term of the integral.
   *
   * @param weight its value for the first count
   * @param escape 1 - F
   */
  record Node(Complex weight, Complex escape, Complex logReturn) {
    /** From g(0, w), with a weight that lacks the factor 1 / (1 + w). */
    static Node of(Complex weight, Complex w, Complex green) {
      Complex escape = green.times(w.plus(1)).inverse();
      return new Node(weight.over(w.plus(1)), escape, escape.times(-1).log1p());
    }

    /** Times exp(exponent) F^returns, whose factors may overflow. */
    Node after(Complex exponent, double returns) {
      return new Node(
          logReturn.times(returns).plus(exponent).exp().times(weight), escape, logReturn);
    }
  }

  static LateDepartures onHyperbola(Green green, double p, double t) {
    InversionWeights weights = InversionWeights.at(green, p, t)[0];
    IntFunction<Node> node = k -> Node.of(weights.weight(0, k), green.node(k), green.origin(k));
    return new LateDepartures(t, 1, IntStream.range(0, green.nodes()).mapToObj(node).toList());
  }

  /**
   * On a finite lattice returns come at a steady rate, and F^k is a delay that grows without bound
   * on a hyperbola. So this is the trapezoid rule on a circle 1 / z = exp(damping + iy): a Fourier
   * series in t, whose later periods are damped by exp(-33). The law is smooth in t but for its
   * term in (-1)^t, so the series is tapered off around y = 0 and y = pi.
   */
  static LateDepartures onCircle(Green green, Lattice lattice, double p, double t) {
    double jitter = lattice.departureJitter(p, t);
    double span = Math.min(t, 10 * jitter);
    long first = 1 + (long) (p * (t - span) / lattice.volume());
    double period = 4 * Math.ceil(Math.min(1.5 * t, 3 * span));
    double middle = 9 / jitter + 70 / t;
    double end = Math.min(Math.PI / 2, middle + 70 / t);
    boolean whole = end == Math.PI / 2;
    List<Node> nodes = new ArrayList<>();
    for (int j = 0; (2 * j + 1) * Math.PI < end * period; j++) {
      Complex s = new Complex(33, (2 * j + 1) * Math.PI).times(1 / period);
      double beyond = (s.im() - middle) * t / 12;
      double tail = SpecialFunctions.erfc(Math.abs(beyond)) / 2;
      double taper = whole ? 1 : beyond < 0 ? 1 - tail : tail;
      Complex weight = s.exp().times(2 * taper / (p * period));
      Complex w = s.expm1().times(1 / p);
      nodes.add(Node.of(weight.over(w), w, green.originAt(w)).after(s.times(t), first - 1.0));
      if (whole || InversionWeights.isStaggered(p, t)) {
        Complex v = w.plus(2 * (1 - p) / p);
        Complex far = weight.over(v.plus(2)).times(t % 2 == 0 ? -1 : 1);
        nodes.add(Node.of(far, v, green.farEnd().originAt(v)).after(s.times(t), first - 1.0));
      }
    }
    return new LateDepartures(t, first, nodes);
  }

  @Override
  public double atLeast(double count) {
    if (count <= (double) first || 2 * count - 1 > t) {
      return count <= (double) first ? 1 : 0;
    }
    double sum = 0;
    for (Node node : nodes) {
      sum += node.logReturn().times(count - (double) first).exp().times(node.weight()).re();
    }
    return Math.max(0, Math.min(1, sum));
  }

  /** Each step subtracts the small 1 - F, since a rounded F would err k times over. */
  @Override
  public CountTable table() {
    double[] re = nodes.stream().mapToDouble(node -> node.weight().re()).toArray();
    double[] im = nodes.stream().mapToDouble(node -> node.weight().im()).toArray();
    Complex[] escape = nodes.stream().map(Node::escape).toArray(Complex[]::new);
    DoubleStream.Builder chances = DoubleStream.builder();
    for (double tail = 1; tail > NEGLIGIBLE; ) {
      double chance = 0;
      tail = 0;
      for (int k = 0; k < re.length; k++) {
        double lostRe = re[k] * escape[k].re() - im[k] * escape[k].im();
        im[k] -= re[k] * escape[k].im() + im[k] * escape[k].re();
        re[k] -= lostRe;
        if (Math.abs(re[k]) + Math.abs(im[k]) < NEGLIGIBLE * NEGLIGIBLE) {
          // Arithmetic near underflow is slow.
          re[k] = 0;
          im[k] = 0;
        }
        chance += lostRe;
        tail += re[k];
      }
      chances.add(Math.max(0, chance));
    }
    return new CountTable(first, chances.build().toArray());
  }
}
