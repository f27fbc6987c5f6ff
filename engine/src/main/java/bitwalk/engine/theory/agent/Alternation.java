package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;

/**
 * The late mean of s^floor(n / 2) over the binomial number n of jumps: the weight of an agent that
 * meets a sink at every second jump for certain, as on a ring of 2 or 4 sites. If s is near -1 it
 * swings with a period of 4 jumps and hardly decays, which a contour at the two ends of the
 * spectrum would miss. With r^2 = s, the mean of (+-r)^n is Z(+-r) = (1 - p +- p r)^t.
 *
 * @param even the part of the even n, [Z(r) + Z(-r)] / 2
 * @param odd that of the odd n, [Z(r) - Z(-r)] / 2r
 * @param lost 1 less both, accurate when it is small
 */
record Alternation(double even, double odd, double lost) {
  /** ln |1 - x - y| for x and y from 0 to 1, accurate at either end. */
  static double logAbs(double x, double y) {
    return StrictMath.log1p(-Math.min(x + y, (1 - x) + (1 - y)));
  }

  /** Takes s as its sign and ln |s|, since a rounded s would err t times over. */
  static Alternation of(boolean negative, double logAbs, double p, double t) {
    double excess = StrictMath.expm1(logAbs / 2);
    if (p * t * excess < -80) {
      return new Alternation(0, 0, 1);
    }
    if (negative) {
      Complex z = new Complex(p - 1 + p * excess, p - 1).log1p().times(t).exp();
      for (int turns = (int) (t % 4); turns > 0; turns--) {
        z = z.times(new Complex(0, 1));
      }
      double odd = z.im() / (1 + excess);
      return new Alternation(z.re(), odd, 1 - z.re() - odd);
    }
    double exponent = t * StrictMath.log1p(p * excess);
    double plus = StrictMath.exp(exponent);
    double below = Math.max(-1, p * excess + 2 * (p - 1));
    double minus = StrictMath.exp(t * StrictMath.log1p(below)) * (t % 2 == 0 ? 1 : -1);
    double odd = (plus - minus) / (2 + 2 * excess);
    return new Alternation((plus + minus) / 2, odd, excess * odd - StrictMath.expm1(exponent));
  }
}
