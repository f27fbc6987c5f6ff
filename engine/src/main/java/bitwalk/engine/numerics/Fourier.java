package bitwalk.engine.numerics;

import java.util.Arrays;

/** The fast Fourier transform, for a period that is a power of two. */
final class Fourier {
  private final int period;
  private final double[] cos;
  private final double[] sin;

  Fourier(int leastPeriod) {
    period = Integer.highestOneBit(2 * Math.max(2, leastPeriod) - 1);
    cos = new double[period / 2];
    sin = new double[period / 2];
    Arrays.setAll(cos, i -> StrictMath.cos(2 * Math.PI * i / period));
    Arrays.setAll(sin, i -> StrictMath.sin(2 * Math.PI * i / period));
  }

  /** The cyclic convolution of so many copies of a sequence no longer than the period. */
  double[] convolutionPower(double[] sequence, int copies) {
    double[] re = Arrays.copyOf(sequence, period);
    double[] im = new double[period];
    transform(re, im);
    for (int i = 0; i < period; i++) {
      Complex power = new Complex(re[i], im[i]).power(copies);
      // The inverse transform of a real sequence's transform is the transform of its conjugate.
      re[i] = power.re() / period;
      im[i] = -power.im() / period;
    }
    transform(re, im);
    return re;
  }

  private void transform(double[] re, double[] im) {
    int shift = Integer.numberOfLeadingZeros(period) + 1;
    for (double[] part : new double[][] {re, im}) {
      double[] old = part.clone();
      Arrays.setAll(part, i -> old[Integer.reverse(i) >>> shift]);
    }
    for (int half = 1; half < period; half *= 2) {
      int stride = period / (2 * half);
      for (int start = 0; start < period; start += 2 * half) {
        for (int j = 0; j < half; j++) {
          int low = start + j;
          int high = low + half;
          double turnedRe = re[high] * cos[j * stride] - im[high] * sin[j * stride];
          double turnedIm = re[high] * sin[j * stride] + im[high] * cos[j * stride];
          re[high] = re[low] - turnedRe;
          im[high] = im[low] - turnedIm;
          re[low] += turnedRe;
          im[low] += turnedIm;
        }
      }
    }
  }
}
