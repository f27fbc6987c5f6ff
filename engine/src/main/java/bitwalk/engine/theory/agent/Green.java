package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;

/**
 * The lattice Green function g(r, w) at the nodes of a contour: the Laplace transform of the chance
 * to be at r, for a walk that jumps at rate 1 in continuous time.
 */
sealed interface Green permits LineGreen, RayGreen, OddGreen {
  /** g at a site, and g(0) less that. Either may be too small to be had from the other. */
  record OnAxis(Complex value, Complex belowOrigin) {
    /** From g at the site, or if it is near from that less g(0). */
    static OnAxis of(Complex origin, Complex g, boolean near) {
      return near ? new OnAxis(origin.plus(g), g.times(-1)) : new OnAxis(g, origin.minus(g));
    }
  }

  /**
   * How g(0, w) varies.
   *
   * @param change g(0, w) less a real constant, which from d = 3 on would hide its digits
   * @param slope its derivative
   */
  record Trend(Complex change, Complex slope) {}

  HyperbolicContour contour();

  /** The contour's nodes, or twice as many if each end of the spectrum needs its own. */
  default int nodes() {
    return HyperbolicContour.NODES;
  }

  default Complex node(int k) {
    return contour().node(k % HyperbolicContour.NODES);
  }

  /** The function that takes the values -(-1)^r g(r, -2 - w). */
  default Green farEnd() {
    return this;
  }

  /** g(0, w) at node k. */
  Complex origin(int k);

  /** The same at any w from 0 to 135 degrees that is no smaller than the nodes. */
  Complex originAt(Complex w);

  /** At each node, for the site (x, 0, ...). */
  OnAxis[] onAxis(int x);

  /** At each node. */
  Trend[] originTrends();

  /** Functions of the site of which each g(r, w) is a linear combination. */
  Basis basis(SiteBlock sites);

  /** Turns the coefficients of Re g and Im g, node after node, into those of the basis. */
  double[] coefficients(double[] parts);
}
