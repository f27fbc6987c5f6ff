package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.CountLaw;

/**
 * A span of time over which one agent's effect on site r separates:
 *
 * <pre>u(r, t; q) = 1 - f = sum over j of basis_j(r) coefficient_j(t, p, q)</pre>
 *
 * with f the mean of (1 - 2q)^K over the agent's departures K from r. The basis depends on the
 * lattice alone, so it serves all times in the span, all rates and all points.
 */
public sealed interface TimeWindow permits EarlyWindow, LateWindow, TwoSiteWindow {
  /** The mean number of jumps, p t, at which the late windows begin. */
  int LATE = 128;

  /** The range of the first window. */
  int SHORTEST = 32;

  static TimeWindow of(Lattice lattice, double p, double t) {
    if (p * t < LATE) {
      return EarlyWindow.of(lattice, p, t);
    }
    LateWindow late = LateWindow.of(lattice, p * t);
    return lattice.isRingOf(2) ? new TwoSiteWindow(late) : late;
  }

  /**
   * The window for {@link #twoSinks}. Sinks with q near 1 on either side of one site trap a mode
   * that the contour leaves out. For p = 1 it decays as slowly as 0.841^t, which is 4e-15 at t =
   * 192. The rings of 2 and 4 sites, on which it does not decay, have {@link AlternatingSinks}.
   */
  static TimeWindow forTwoSinks(Lattice lattice, double p, double t) {
    return t < 192 ? EarlyWindow.of(lattice, p, t) : of(lattice, p, t);
  }

  /** A bound on the mean number of jumps. */
  double jumps();

  /** A bound on the lattice distance that an agent covers. */
  double range();

  /** Whether the basis extends smoothly to positions between the sites. */
  default boolean interpolates() {
    return this instanceof LateWindow;
  }

  /** The responses by time, then by rate. */
  Response[][] responses(double p, double[] times, double[] rates);

  Basis basis(SiteBlock sites);

  /**
   * The sums over all sites of one parity of the products of two functions, for those whose
   * coefficients are a response's {@link Response#parts}. A row that vanishes is null.
   */
  double[][] overlaps(int parity);

  /** For ascending times, and the given rates at the second sink. */
  TwoSinks twoSinks(double p, double[] times, double[] rates);

  /** The law of one agent's departures from the origin. */
  CountLaw.Tabulable departures(double p, double t);
}
