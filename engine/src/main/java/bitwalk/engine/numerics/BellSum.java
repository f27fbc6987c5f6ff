package bitwalk.engine.numerics;

import java.util.Arrays;

/**
 * The law of the sum of independent copies of a count that is nearly normal, at a cost that does
 * not grow with its width. The characteristic function of one copy is taken from a hundred bins,
 * and its power is inverted by a Fourier series.
 */
public final class BellSum implements CountLaw {
  /** Standard deviations on either side of the mean. */
  private static final double REACH = 12;

  /** Beyond so many frequencies the characteristic function is below 1e-20. */
  private static final int TERMS = 45;

  /** The mean, as a whole number and the rest: one double would be too coarse. */
  private final double base;

  private final double excess;
  private final double period;
  private final Complex[] terms = new Complex[TERMS];

  /** The mean and the standard deviation of one copy need only be roughly right. */
  public BellSum(CountLaw single, double roughMean, double deviation, int copies) {
    double width = Math.floor(deviation / 4);
    double low = Math.floor(roughMean - REACH * deviation);
    double[] edges = new double[(int) (2 * REACH * deviation / width)];
    Arrays.setAll(edges, i -> low + i * width);
    double[] bins = Roundoff.normalized(single.bins(edges));
    double centre = 0;
    for (int i = 0; i < bins.length; i++) {
      centre += i * bins[i];
    }
    base = copies * low;
    excess = copies * (centre * width + (width - 1) / 2);
    period = 2 * Math.rint(REACH * deviation * Math.sqrt(copies));
    for (int j = 0; j < TERMS; j++) {
      double angle = angle(j);
      Complex sum = Complex.ZERO;
      for (int i = 0; i < bins.length; i++) {
        sum = sum.plus(Complex.polar(bins[i], angle * (i - centre) * width));
      }
      // Binning adds to the count, in effect, an independent one that is uniform over a bin.
      double blur = StrictMath.sin(width * angle / 2) / (width * StrictMath.sin(angle / 2));
      terms[j] = sum.times(1 / blur).power(copies).times(1 / (period * StrictMath.sin(angle / 2)));
    }
  }

  private double angle(int j) {
    return (2 * j + 1) * Math.PI / period;
  }

  @Override
  public double atLeast(double count) {
    double offset = count - base - 0.5 - excess;
    if (Math.abs(offset) > period / 2) {
      return offset < 0 ? 1 : 0;
    }
    double sum = 0.5;
    for (int j = 0; j < TERMS; j++) {
      sum += terms[j].times(Complex.polar(1, -angle(j) * offset)).im();
    }
    return Math.max(0, Math.min(1, sum));
  }
}
