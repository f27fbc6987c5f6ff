package bitwalk.engine.theory;

import bitwalk.engine.numerics.Bessel;
import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import bitwalk.engine.numerics.SpecialFunctions;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * One agent's m(0, t) in two dimensions by the paper's four methods, as functions of the mean
 * number of jumps n = p t. Each continuum method has one microscopic scale, chosen here so that it
 * agrees with the lattice to order 1 / ln^2 n.
 *
 * <p>A continuum coupling is positive, so above q = 1/2 these take |lambda| and reverse the sign of
 * m. Where an asymptotic form has no meaning yet, it gives NaN.
 */
final class PlaneContinuum {
  private final double q;
  private final double sign;

  /** |lambda| / (2 pi D). */
  private final double coupling;

  /** ln(p t_0). */
  private final double logCutoff;

  /** w(coupling), the smeared sink's sub-leading term. */
  private final double w;

  /** ln(p tau), where tau = l'^2 exp(gamma) / 4 is the time to diffuse across the sink. */
  private final double logTau;

  /** For q above 0 and other than 1/2. */
  PlaneContinuum(double q) {
    this.q = q;
    sign = Math.signum(1 - 2 * q);
    coupling = Math.abs(Matching.lambda(1, q)) / Math.PI;
    logCutoff = (1 - sign) / coupling - Matching.PLANE_OFFSET;
    double excess = Bessel.innerExcess(new Complex(2 * Math.sqrt(coupling), 0)).re() / 2;
    w = 1 + excess;
    logTau = logCutoff + excess / coupling;
  }

  double lattice(double n) {
    double slope = Matching.lambda(1, q) / Math.PI;
    return decay(sign * (slope * StrictMath.log(n) + Matching.latticeConstant(q)));
  }

  double timeCutoff(double n) {
    return decay(1 + coupling * (StrictMath.log(n) - logCutoff));
  }

  double smearedSinkAsymptote(double n) {
    return decay(w + coupling * (StrictMath.log(n) - logTau));
  }

  /** The inverse of the full transform for a disc-shaped sink, which holds at all times. */
  DoubleUnaryOperator smearedSink() {
    double area = 4 * StrictMath.exp(logTau - SpecialFunctions.EULER);
    double depth = 4 * coupling / area;
    return inverse(
        s -> {
          Complex inside = s.plus(depth).times(area);
          Complex outside = Bessel.outer(s.times(area).sqrt());
          Complex sum = Bessel.innerExcess(inside.sqrt()).plus(2).plus(inside.times(outside));
          return s.times(sum).inverse().times(2 * depth).plus(1).over(s.plus(depth));
        });
  }

  /**
   * The inverse of 1 / (s (1 - coupling ln(s / s_0))), with s_0 = exp(-gamma) / t_0. Its pole on
   * the positive axis comes of the limit d to 2, not of the physics, and is subtracted.
   */
  DoubleUnaryOperator continuation() {
    double logPole = 1 / coupling - SpecialFunctions.EULER - logCutoff;
    return inverse(
        s -> {
          Complex y = s.log().plus(-logPole);
          return y.exp().over(y.expm1()).minus(y.inverse()).times(1 / coupling).over(s);
        });
  }

  /** One agent's late M(t) on the lattice, for any q; NaN before it has a meaning. */
  static double globalAsymptote(double n, double q) {
    double a = 1 - 2 * q + 2 * q / Math.PI * (StrictMath.log(n) + Matching.PLANE_OFFSET - 1);
    return a >= 1 ? 2 * q * n / a : Double.NaN;
  }

  /** The m(0, t) that goes with it, for any q. */
  static double originAsymptote(double n, double q) {
    return (1 - 2 * q)
        / (1 - 2 * q + 2 * q / Math.PI * (StrictMath.log(n) + Matching.PLANE_OFFSET));
  }

  private double decay(double denominator) {
    return denominator >= 1 ? sign / denominator : Double.NaN;
  }

  private DoubleUnaryOperator inverse(UnaryOperator<Complex> transform) {
    Map<HyperbolicContour, Complex[]> samples = new HashMap<>();
    return n -> {
      if (n < 1) {
        return Double.NaN;
      }
      HyperbolicContour contour = HyperbolicContour.covering(n, 1);
      return sign * contour.invert(samples.computeIfAbsent(contour, c -> c.sample(transform)), n);
    };
  }
}
