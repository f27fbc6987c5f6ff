package bitwalk.engine.walk.random;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Poisson variates of one mean up to 2^52, in a time that does not grow with it: by inversion below
 * 10, and otherwise by Hörmann's transformed rejection (PTRS). His hat is raised here by 0.3% and
 * his squeeze lowered as much, so that a check on a grid of means covers those between.
 */
public final class Poisson {
  /** The squeeze holds where u is at least so far from its ends, -1/2 and 1/2. */
  static final double RIM = 0.07;

  private final double mean;
  private final double a;
  private final double b;

  public Poisson(double mean) {
    this.mean = mean;
    b = 0.931 + 2.53 * Math.sqrt(mean);
    a = -0.059 + 0.02483 * b;
  }

  public long draw(XoShiRo256PlusPlus random) {
    if (mean < 10) {
      return byInversion(random);
    }
    while (true) {
      double u = (double) (random.next() >> 11) * 0x1p-53;
      double v = Streams.unit(random.next());
      double k = candidate(u);
      if ((0.5 - Math.abs(u) >= RIM && v < squeeze()) || (k >= 0 && isBelow(v * hat(u), k))) {
        return (long) k;
      }
    }
  }

  private long byInversion(XoShiRo256PlusPlus random) {
    double none = Elementary.exp(-mean);
    while (true) {
      double u = Streams.unit(random.next());
      // Rounding may leave a sliver of u beyond the last term, and then the draw is made again.
      double term = none;
      for (long k = 0; term > 0; k++) {
        u -= term;
        if (u < 0) {
          return k;
        }
        term *= mean / (double) (k + 1);
      }
    }
  }

  /** It rises with u. The mean's whole part is added last, so that it takes no digits from u. */
  double candidate(double u) {
    double whole = Math.floor(mean);
    return whole + Math.floor((2 * a / (0.5 - Math.abs(u)) + b) * u + (mean - whole + 0.445));
  }

  /** The candidates' density at u, raised until it is nowhere below P(k). */
  double hat(double u) {
    double rim = 0.5 - Math.abs(u);
    return (1.1273 * (b - 3.4) + 1.1362) * rim * rim / ((b - 3.4) * (a + b * rim * rim));
  }

  /** Within the rims, P(k) is above this share of the hat. */
  double squeeze() {
    return 0.9221 - 3.6007 / (b - 2);
  }

  /** Whether a height is below P(k). The deviance keeps its digits at a mean of 10^12. */
  boolean isBelow(double height, double k) {
    return k == 0
        ? Elementary.log(height) < -mean
        : Elementary.log(height * Math.sqrt(2 * Math.PI * k))
            < -Elementary.deviance(k, mean) - Binomial.stirlingError(k);
  }
}
