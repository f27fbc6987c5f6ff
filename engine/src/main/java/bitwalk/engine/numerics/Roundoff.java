package bitwalk.engine.numerics;

/** Small helpers that make exact values come out exactly. */
public final class Roundoff {
  /** A sum this far below its terms is rounding error. */
  private static final double NOISE = 1e-14;

  private Roundoff() {}

  /** a + b, or 0 if they cancel. */
  public static double sumOrZero(double a, double b) {
    return Math.abs(a + b) <= NOISE * (Math.abs(a) + Math.abs(b)) ? 0 : a + b;
  }

  /** The mean of a spin, which is +1 or -1 if only rounding error sets it apart from that. */
  public static double withinOne(double mean) {
    return Math.abs(mean) > 1 - 1e-15 ? Math.signum(mean) : mean;
  }

  /** Scales weights, in place, to add up to 1. */
  public static double[] normalized(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
    return weights;
  }
}
