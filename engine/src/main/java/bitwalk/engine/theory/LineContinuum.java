package bitwalk.engine.theory;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.numerics.SpecialFunctions;
import java.util.OptionalDouble;

/** The continuum theory in one dimension, where a point sink needs no cut-off. */
final class LineContinuum {
  private LineContinuum() {}

  /** One agent's m(0, t), the only value that shows the sign of lambda. */
  static double origin(double t, double lambda, double diffusion) {
    return Math.copySign(density(0, t, Math.abs(lambda), diffusion), lambda);
  }

  /** The coupling that the other sites feel: to them a negative one is a perfect sink. */
  static double sink(double lambda) {
    return lambda < 0 ? Double.POSITIVE_INFINITY : lambda;
  }

  /** m(x, t) for one agent, at a time above 0; lambda may be infinite. */
  static double density(double x, double t, double lambda, double diffusion) {
    double a = Math.abs(x) / Math.sqrt(2 * diffusion * t);
    double b = lambda * Math.sqrt(t / 2) / Math.sqrt(diffusion);
    return Math.min(
        1, SpecialFunctions.erf(a) + StrictMath.exp(-a * a) * SpecialFunctions.erfcx(a + b));
  }

  /** M(t) for one agent: the integral of lambda m(0, t). */
  static double global(double t, double lambda, double diffusion) {
    double b = lambda * Math.sqrt(t / 2) / Math.sqrt(diffusion);
    if (b > 0.5) {
      return globalAsymptote(t, diffusion)
          * (1 - (1 - SpecialFunctions.erfcx(b)) * SpecialFunctions.ROOT_PI / (2 * b));
    }
    // The closed form cancels here; this is lambda t times the sum of (-b)^n / Gamma(n/2 + 2).
    double even = 1;
    double odd = -4 * b / (3 * SpecialFunctions.ROOT_PI);
    double sum = 0;
    for (int k = 0; k < 14; k++) {
      sum += even + odd;
      even *= b * b / (k + 2);
      odd *= b * b / (k + 2.5);
    }
    return lambda * t * sum;
  }

  static double globalAsymptote(double t, double diffusion) {
    return Math.sqrt(8 * diffusion * t / Math.PI);
  }

  /** The late variance of the number of sites that one agent has visited (Feller, 1951). */
  static double rangeVariance(double t, double diffusion) {
    return (4 * StrictMath.log(2) - 8 / Math.PI) * diffusion * t;
  }

  static double originAsymptote(double t, double lambda, double diffusion) {
    return Math.sqrt(2 * diffusion / (Math.PI * t)) / lambda;
  }

  /** The late m(0, t) for couplings uniform from 0 to {@code lambda}; NaN before it is positive. */
  static double quenchedAsymptote(double t, double lambda, double diffusion) {
    return slowed(t, lambda, diffusion, lambda * lambda * t / (2 * diffusion));
  }

  /** The same on the lattice, for rates uniform from 0 to {@code top}. */
  static double quenchedLattice(double t, double p, double top) {
    return slowed(t, Matching.weakLambda(p, top), p, p * t);
  }

  /** The highest rate, if the rates are quenched and uniform from 0 to above 0. */
  static OptionalDouble uniformFromZero(Coupling coupling) {
    return Couplings.disorder(coupling)
        .map(rates -> RateLaw.of(rates).flatFromZero())
        .orElse(OptionalDouble.empty());
  }

  private static double slowed(double t, double lambda, double diffusion, double scaledTime) {
    return scaledTime > 1
        ? originAsymptote(t, lambda, diffusion) * StrictMath.log(scaledTime) / 2
        : Double.NaN;
  }
}
