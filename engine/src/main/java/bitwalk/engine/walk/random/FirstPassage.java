package bitwalk.engine.walk.random;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The steps T that a walk on a line takes to get r sites to its right for the first time: P(T = n)
 * = (r / n) C(n, (n + r) / 2) 2^-n for n = r, r + 2, ...
 *
 * <p>It is drawn by rejection from Lévy's law, that of X = r^2 / Z^2 for a normal Z, with density
 * g. An X from n up to n + 2 stands for n, and is kept with chance P(T = n) / 2c g(X). That c = 1 +
 * 5 / r^2 is enough is shown in docs/kernels.md.
 */
public final class FirstPassage {
  private FirstPassage() {}

  /** For a distance of 1 or more. T has no mean, and past 2^53 it is rounded like any double. */
  public static double draw(long distance, XoShiRo256PlusPlus random) {
    double r = (double) distance;
    double ceiling = ceiling(r);
    while (true) {
      double z = Normal.draw(random);
      double x = r * r / (z * z);
      double n = r + 2 * Math.floor((x - r) / 2);
      double height = ceiling * Streams.unit(random.next());
      if (x >= r && (height < floor(r, n) || Elementary.log(height) < logRatio(r, n, x))) {
        return n;
      }
    }
  }

  /** No ratio P(T = n) / 2 g(x) is above this. */
  static double ceiling(double r) {
    return 1 + 5 / (r * r);
  }

  /** None is below this, which spares most draws the logarithms. */
  static double floor(double r, double n) {
    double inverse = 1 / n;
    double y = r * r * inverse;
    return 1 - (0.5 + y * (1 + 0.25 * y)) * inverse;
  }

  /** ln P(T = n) / 2 g(x), by Stirling's formula and its error. No term is far above r^2 / n. */
  static double logRatio(double r, double n, double x) {
    double common = r * r / (2 * x) + 1.5 * Elementary.log(x / n);
    if (n == r) {
      return common + 0.5 * Elementary.log(Math.PI * r / 2) - r * Elementary.log(2);
    }
    return common
        - r / 2 * Elementary.log1p(2 * r / (n - r))
        - (n + 1) / 2 * Elementary.log1p(-(r / n) * (r / n))
        + Binomial.stirlingError(n)
        - Binomial.stirlingError((n + r) / 2)
        - Binomial.stirlingError((n - r) / 2);
  }
}
