package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;

/**
 * Sums of g(r, w) g(r, v) over the lattice, which the resolvent identity gives in any dimension:
 * (g(0, w) - g(0, v)) / (v - w), or with alternating signs (g(0, w) + g(0, v)) / (2 + w + v).
 */
final class Overlaps {
  private final Green green;
  private final Green.Trend[] trends;

  Overlaps(Green green) {
    this.green = green;
    trends = green.originTrends();
  }

  /** Over the sites of one parity, for Re g and Im g, node after node. */
  double[][] matrix(int parity) {
    double[][] rows = new double[2 * green.nodes()][2 * green.nodes()];
    for (int k = 0; k < green.nodes(); k++) {
      for (int l = 0; l < green.nodes(); l++) {
        Complex plain = sum(parity, k, l, false);
        Complex conjugate = sum(parity, k, l, true);
        rows[2 * k][2 * l] = (plain.re() + conjugate.re()) / 2;
        rows[2 * k][2 * l + 1] = (plain.im() - conjugate.im()) / 2;
        rows[2 * k + 1][2 * l] = (plain.im() + conjugate.im()) / 2;
        rows[2 * k + 1][2 * l + 1] = (conjugate.re() - plain.re()) / 2;
      }
    }
    return rows;
  }

  /** For w at node k, and v at node l or at its conjugate. */
  private Complex sum(int parity, int k, int l, boolean conjugate) {
    Complex w = green.node(k);
    Complex v = conjugate ? green.node(l).conjugate() : green.node(l);
    Complex value = conjugate ? green.origin(l).conjugate() : green.origin(l);
    Complex change = conjugate ? trends[l].change().conjugate() : trends[l].change();
    Complex all =
        k == l && !conjugate
            ? trends[k].slope().times(-1)
            : trends[k].change().minus(change).over(v.minus(w));
    // Nodes that serve different ends have no plain sum: it would cancel between the parities.
    all = k / NODES == l / NODES ? all : Complex.ZERO;
    Complex alternating = green.origin(k).plus(value).over(w.plus(v).plus(2));
    return all.plus(alternating.times(1 - 2 * parity)).times(0.5);
  }
}
