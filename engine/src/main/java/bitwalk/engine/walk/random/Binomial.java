package bitwalk.engine.walk.random;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Binomial variates for up to 2^53 trials, in a time that does not grow with their number: by
 * inversion for a small mean, and otherwise by Hörmann's transformed rejection (BTRS).
 */
public final class Binomial {
  /** Up to so many fair trials are quicker to toss, 64 at a time. */
  private static final int TOSSED = 512;

  /** The error of Stirling's formula for ln Gamma(x), where its series is too short. */
  private static final double[] STIRLING_ERRORS = new double[20];

  static {
    double gamma = 1;
    for (int x = 1; x < STIRLING_ERRORS.length; gamma *= x++) {
      double formula = StrictMath.pow(x, x) * StrictMath.exp(-x) * Math.sqrt(2 * Math.PI / x);
      STIRLING_ERRORS[x] = StrictMath.log(gamma / formula);
    }
  }

  private Binomial() {}

  /** The successes in so many trials of chance 1/2. */
  public static long fair(long trials, XoShiRo256PlusPlus random) {
    if (trials > TOSSED) {
      return byRejection(trials, 0.5, random);
    }
    int heads = Long.bitCount(random.next() & ~(-1L << trials));
    for (int words = (int) trials >> 6; words > 0; words--) {
      heads += Long.bitCount(random.next());
    }
    return heads;
  }

  /**
   * The successes in so many trials with odds of {@code yes} to {@code no}. Odds keep the digits of
   * a chance near 1.
   */
  public static long draw(long trials, double yes, double no, XoShiRo256PlusPlus random) {
    boolean likely = yes > no;
    double p = (likely ? no : yes) / (yes + no);
    long rarer =
        (double) trials * p < 10 ? byInversion(trials, p, random) : byRejection(trials, p, random);
    return likely ? trials - rarer : rarer;
  }

  private static long byInversion(long trials, double p, XoShiRo256PlusPlus random) {
    double none = Elementary.exp((double) trials * Elementary.log1p(-p));
    double odds = p / (1 - p);
    while (true) {
      double u = Streams.unit(random.next());
      // Rounding may leave a sliver of u beyond the last term, and then the draw is made again.
      double term = none;
      for (long k = 0; term > 0; k++) {
        u -= term;
        if (u < 0) {
          return k;
        }
        term *= odds * (double) (trials - k) / (double) (k + 1);
      }
    }
  }

  /** For p up to 1/2 and a mean of 10 or more. The constants are Hörmann's. */
  private static long byRejection(long trials, double p, XoShiRo256PlusPlus random) {
    double mean = (double) trials * p;
    double deviation = Math.sqrt(mean * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double mode = Math.floor(mean + p);
    while (true) {
      double u = (double) (random.next() >> 11) * 0x1p-53;
      double v = Streams.unit(random.next());
      double rim = 0.5 - Math.abs(u);
      double k = mode + Math.floor((2 * a / rim + b) * u + (mean - mode + 0.5));
      if (rim >= 0.07 && v * b <= 0.92 * b - 4.2) {
        return (long) k;
      }
      if (k >= 0 && k <= (double) trials) {
        double height = v * (2.83 * b + 5.1) * deviation * rim * rim / (b * (a + b * rim * rim));
        if (isBelow(Elementary.log(height), (double) trials, p, k, mode)) {
          return (long) k;
        }
      }
    }
  }

  /** Whether a number is at most {@link #logRatio}, which bounds on that mostly tell. */
  static boolean isBelow(double log, double trials, double p, double k, double mode) {
    double variance = trials * p * (1 - p);
    double distance = Math.abs(k - mode);
    if (distance < variance / 2 - 1) {
      // Kachitvichyanukul and Schmeiser's bounds.
      double inverse = 1 / variance;
      double cubic = (distance * (1.0 / 3) + 0.625) * distance + 1.0 / 6;
      double excess = log + 0.5 * distance * distance * inverse;
      if (Math.abs(excess) > distance * inverse * (cubic * inverse + 0.5)) {
        return excess < 0;
      }
    }
    return log <= logRatio(trials, p, k, mode);
  }

  /** ln P(k) / P(mode). Logarithms of factorials near 10^12 would leave it two digits. */
  static double logRatio(double trials, double p, double k, double mode) {
    double widths = (k + 1) * (trials - k + 1) / ((mode + 1) * (trials - mode + 1));
    return 0.5 * Elementary.log(widths) + exponent(trials, p, mode) - exponent(trials, p, k);
  }

  private static double exponent(double trials, double p, double k) {
    double mean = (trials + 2) * p;
    return Elementary.deviance(k + 1, mean)
        + Elementary.deviance(trials - k + 1, trials + 2 - mean)
        + stirlingError(k + 1)
        + stirlingError(trials - k + 1);
  }

  /** ln x! less Stirling's formula, for a whole x from 1. */
  static double stirlingError(double x) {
    if (x < STIRLING_ERRORS.length) {
      return STIRLING_ERRORS[(int) x];
    }
    double inverse = 1 / x;
    double s = inverse * inverse;
    return inverse
        * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))));
  }
}
