package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.Arrays;

/**
 * The weights that take the transform of a rate, at a contour's nodes, to its total by one time.
 *
 * @param near for the hyperbola around w = 0
 * @param far for its mirror image around w = -2, which carries the term in (-1)^t; the last of the
 *     nodes serve it, as the first serve the near one
 * @param staggered whether that term counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InversionWeights(Complex[] near, Complex[] far, boolean staggered) {
  static InversionWeights[] at(Green green, double p, double... times) {
    HyperbolicContour contour = green.contour();
    Complex[] nearLog = new Complex[NODES];
    Complex[] farLog = new Complex[NODES];
    for (int k = 0; k < NODES; k++) {
      Complex w = contour.node(k);
      nearLog[k] = w.times(p).log1p();
      farLog[k] = p == 1 ? nearLog[k] : w.times(p).plus(2 * (p - 1)).log1p();
    }
    InversionWeights[] inversions = new InversionWeights[times.length];
    for (int i = 0; i < times.length; i++) {
      double t = times[i];
      boolean staggered = isStaggered(p, t);
      Complex[] near = new Complex[green.nodes()];
      Complex[] far = new Complex[green.nodes()];
      Arrays.fill(near, Complex.ZERO);
      Arrays.fill(far, Complex.ZERO);
      for (int k = 0; k < NODES; k++) {
        Complex w = contour.node(k);
        Complex power = nearLog[k].times(t).exp();
        Complex farPower = p == 1 ? power : staggered ? farLog[k].times(t).exp() : Complex.ZERO;
        near[k] = power.times(contour.weight(k)).over(w);
        far[far.length - NODES + k] =
            farPower.times(contour.weight(k)).over(w.plus(2)).times(t % 2 == 0 ? 1 : -1);
      }
      inversions[i] = new InversionWeights(near, far, staggered);
    }
    return inversions;
  }

  /** Whether the term in (-1)^t, which falls as (2p - 1)^t, still counts. */
  static boolean isStaggered(double p, double t) {
    return 2 * (1 - p) * t < 60;
  }

  /** Both ends together, for g(r, w) at a site of parity 0 or 1. */
  Complex weight(int parity, int k) {
    return parity == 0 ? near[k].minus(far[k]) : near[k].plus(far[k]);
  }
}
