package bitwalk.engine.theory;

import bitwalk.engine.numerics.SpecialFunctions;

/**
 * The continuum theory's parameters, from the lattice's. Lengths are in sites and times in steps,
 * so D = p / d.
 */
public final class Matching {
  /** The mean number of departures from the origin in d = 2 tends to (ln(p t) + this) / pi. */
  static final double PLANE_OFFSET = StrictMath.log(8) + SpecialFunctions.EULER;

  private Matching() {}

  /**
   * The coupling 2pq / (1 - 2q), with which the continuum's late-time m(0, t) is the lattice's. It
   * is infinite at q = 1/2, and negative above, where a departure tends to reverse the spin.
   */
  public static double lambda(double p, double q) {
    return p == 0 ? 0 : 2 * p * q / (1 - 2 * q);
  }

  /** C(q) in m(0, t) = 1 / ((q' / pi) ln(p t) + C(q)) for d = 2, where q' = 2q / (1 - 2q). */
  public static double latticeConstant(double q) {
    return 1 + lambda(1, q) / Math.PI * PLANE_OFFSET;
  }

  /** The coupling to first order in q. Unlike {@link #lambda}, it is uniform when q is. */
  static double weakLambda(double p, double q) {
    return 2 * p * q;
  }
}
