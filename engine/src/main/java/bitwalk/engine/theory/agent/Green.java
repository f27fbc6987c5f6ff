package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;

/**
 * The lattice Green function g(r, w) at the nodes of a contour: the Laplace transform of the chance
 * to be at r, for a walk that jumps at rate 1 in continuous time.
 */
sealed interface Green permits LineGreen, RayGreen {
  /** g at a site, and g(0) less that. Either may be too small to be had from the other. */
  record OnAxis(Complex value, Complex belowOrigin) {}

  /**
   * How g(0, w) varies.
   *
   * @param change g(0, w) less a real constant, which from d = 3 on would hide its digits
   * @param slope its derivative
   */
  record Trend(Complex change, Complex slope) {}

  /** g(0, w) at node k. */
  Complex origin(int k);

  /** At each node, for the site (x, 0, ...). */
  OnAxis[] onAxis(int x);

  /** At each node. */
  Trend[] originTrends();

  /** Functions of the site of which each g(r, w) is a linear combination. */
  Basis basis(SiteBlock sites);

  /** Turns the coefficients of Re g and Im g, node after node, into those of the basis. */
  double[] coefficients(double[] parts);
}
