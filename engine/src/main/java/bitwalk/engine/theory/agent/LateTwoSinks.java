package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Complex;
import java.util.function.DoubleFunction;

/**
 * Two sinks by the contour integral, where G = (1 + w) g. The rows are the real and imaginary parts
 * of b / det at the nodes. On a line G(0) and G(x) grow large together, so all is written with
 * their difference: det = A + b [(1 - a) G(0) + a (G(0) - G(x)) (G(0) + G(x)) - A].
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LateTwoSinks(Green green, InversionWeights[] inversions, double[] rates)
    implements TwoSinks {
  @Override
  public DoubleFunction<Expansion> at(int x) {
    Green.OnAxis[] site = green.onAxis(x);
    double[][] rows = new double[2 * green.nodes()][rates.length];
    return q -> expand(site, x % 2, 2 * q, rows);
  }

  private Expansion expand(Green.OnAxis[] site, int parity, double a, double[][] rows) {
    Complex[] near = new Complex[green.nodes()];
    Complex[] far = new Complex[green.nodes()];
    for (int k = 0; k < green.nodes(); k++) {
      Complex scale = green.node(k).plus(1);
      Complex origin = green.origin(k).times(scale);
      Complex sum = origin.plus(site[k].value().times(scale));
      Complex difference = site[k].belowOrigin().times(scale);
      Complex single = origin.times(a).plus(1 - a);
      Complex slope = origin.times(1 - a).plus(difference.times(sum).times(a)).minus(single);
      fillRows(single, slope, rows[2 * k], rows[2 * k + 1]);
      Complex front = site[k].value().over(single).times(1 - a);
      near[k] = front.times(difference.times(a).plus(1 - a));
      // At the far end of the cut G(x) has the sign (-1)^x, and g(x) the opposite one.
      far[k] = parity == 0 ? near[k].times(-1) : front.times(sum.times(a).plus(1 - a));
    }
    return new Expansion(rows, time -> coefficients(inversions[time], near, far));
  }

  /** b / (constant + b slope), in a loop that vectorizes. */
  private void fillRows(Complex constant, Complex slope, double[] real, double[] imaginary) {
    for (int i = 0; i < rates.length; i++) {
      double b = 2 * rates[i];
      double re = constant.re() + b * slope.re();
      double im = constant.im() + b * slope.im();
      double factor = b / (re * re + im * im);
      real[i] = re * factor;
      imaginary[i] = -im * factor;
    }
  }

  private static double[] coefficients(InversionWeights inversion, Complex[] near, Complex[] far) {
    return Complex.parts(
        near.length,
        k -> inversion.near()[k].times(near[k]).plus(inversion.far()[k].times(far[k])).conjugate());
  }
}
