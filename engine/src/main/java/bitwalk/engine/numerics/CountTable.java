package bitwalk.engine.numerics;

import java.util.Arrays;

/** A law given by the chances of consecutive counts, whose tail falls at least exponentially. */
public final class CountTable implements CountLaw.Tabulable {
  private final long first;
  private final double[] chances;
  private final double[] tails;

  /** From the chances of {@code first} and the counts after it, which are scaled to add up to 1. */
  public CountTable(long first, double[] chances) {
    int from = 0;
    int to = chances.length;
    while (chances[from] == 0) {
      from++;
    }
    while (chances[to - 1] == 0) {
      to--;
    }
    this.first = first + from;
    this.chances = Roundoff.normalized(Arrays.copyOfRange(chances, from, to));
    tails = new double[to - from + 1];
    for (int i = to - from - 1; i > 0; i--) {
      tails[i] = Math.min(1, tails[i + 1] + this.chances[i]);
    }
    tails[0] = 1;
  }

  /**
   * The chances of first to last successes in so many trials, which must be all the likely numbers.
   * They are built outward from the mode, lest they underflow.
   */
  public static double[] binomial(double p, double trials, long first, long last) {
    double[] chances = new double[(int) (last - first) + 1];
    int mode = (int) ((long) (p * trials) - first);
    chances[mode] = 1;
    for (int i = mode; i > 0; i--) {
      double n = (double) (first + i);
      chances[i - 1] = chances[i] * (n * (1 - p)) / ((trials - n + 1) * p);
    }
    for (int i = mode + 1; i < chances.length; i++) {
      double n = (double) (first + i);
      chances[i] = chances[i - 1] * ((trials - n + 1) * p) / (n * (1 - p));
    }
    return Roundoff.normalized(chances);
  }

  @Override
  public double atLeast(double count) {
    return tails[(int) Math.max(0, Math.min(chances.length, count - (double) first))];
  }

  @Override
  public CountTable table() {
    return this;
  }

  /**
   * The law of the sum of independent copies, as a power of the Fourier transform. The transform's
   * period need only hold the likely sums: nine standard deviations about the mean, and the longest
   * tail of one copy or of a Poisson law.
   */
  public CountTable sumOf(int copies) {
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < chances.length; i++) {
      mean += i * chances[i];
    }
    for (int i = 0; i < chances.length; i++) {
      variance += (i - mean) * (i - mean) * chances[i];
    }
    double halfWidth = 9 * Math.sqrt(copies * variance) + chances.length + 30;
    long low = (long) Math.max(0, copies * mean - halfWidth);
    long high = (long) Math.min(copies * (chances.length - 1.0), copies * mean + halfWidth);
    int count = Math.toIntExact(high - low + 1);
    double[] cyclic = new Fourier(count).convolutionPower(chances, copies);
    double[] sum = new double[count];
    Arrays.setAll(sum, i -> cyclic[(int) ((low + i) % cyclic.length)]);
    // Rounding errors have either sign, so the worst negative one shows their size.
    double noise = -2 * Math.min(0, Arrays.stream(sum).min().orElseThrow());
    Arrays.setAll(sum, i -> sum[i] > noise ? sum[i] : 0);
    return new CountTable(first * copies + low, sum);
  }
}
