package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;

/**
 * b(x, tau) = exp(-tau) I_x(tau), the chance that a walk on a line is at x after a continuous time
 * tau, at a list of complex times. It is the mean of exp(-tau (1 - cos k)) cos(k x) over k. The
 * trapezoid rule gives it exactly for a ring, here one too long for the walk to go around, and
 * takes at most about 70 terms at any tau. A lattice with a shorter side supplies its own ring; if
 * it is antiperiodic, k is shifted by half a step.
 */
final class LinePropagator {
  /**
   * Between the sites the sum has a spurious ripple of size exp(-2 Re tau). For |tau| below this it
   * outweighs all that reaches beyond {@link SiteBlock#CORE}, where such positions are used.
   */
  private static final double SMOOTH_FROM = 28;

  private final double side;
  private final boolean antiperiodic;
  private final double[] moduli;
  private final double[] rings;
  private final Complex[][] modes;

  LinePropagator(Complex[] times, double side, boolean antiperiodic) {
    this.side = side;
    this.antiperiodic = antiperiodic;
    moduli = new double[times.length];
    rings = new double[times.length];
    modes = new Complex[times.length][];
    for (int j = 0; j < times.length; j++) {
      Complex tau = times[j];
      moduli[j] = tau.abs();
      double ring = Math.min(side, 2 * Math.ceil(Math.sqrt(76 / tau.re()) * moduli[j] + 6) + 1);
      double widest = 2 * StrictMath.asin(Math.min(1, Math.sqrt(20 / tau.re())));
      rings[j] = ring;
      modes[j] = new Complex[(int) (widest / Math.PI * ring / 2 - shift(j) + 1)];
      for (int m = 0; m < modes[j].length; m++) {
        double k = m + shift(j);
        double sine = StrictMath.sin(Math.PI * k / ring);
        modes[j][m] =
            tau.times(-2 * sine * sine).exp().times((k == 0 || 2 * k == ring ? 1 : 2) / ring);
      }
    }
  }

  private double shift(int j) {
    return antiperiodic && rings[j] == side ? 0.5 : 0;
  }

  /** The values at each time, as real and imaginary parts in turn. */
  double[] at(double x) {
    double[] values = new double[2 * modes.length];
    for (int j = 0; j < modes.length; j++) {
      if ((2 * x < rings[j] || rings[j] == side)
          && (moduli[j] >= SMOOTH_FROM || x == Math.rint(x))) {
        Complex turn = Complex.polar(1, 2 * Math.PI * x / rings[j]);
        Complex start = Complex.polar(1, 2 * Math.PI * x * shift(j) / rings[j]);
        double cos = start.re();
        double sin = start.im();
        for (Complex mode : modes[j]) {
          values[2 * j] += mode.re() * cos;
          values[2 * j + 1] += mode.im() * cos;
          double next = cos * turn.re() - sin * turn.im();
          sin = sin * turn.re() + cos * turn.im();
          cos = next;
        }
      }
    }
    return values;
  }

  long size() {
    return 300L * modes.length;
  }
}
