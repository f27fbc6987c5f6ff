package bitwalk.engine.theory.agent;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * Two sinks opposite each other on a ring of 2 or 4 sites, at late times. The rows are v at each
 * time. After n jumps the weight is
 *
 * <pre>
 * on 2 sites   (1 - a)^ceil(n / 2) (1 - b)^floor(n / 2)
 * on 4 sites   (1 - a) (1 - a / 2 - b / 2)^(ceil(n / 2) - 1)</pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AlternatingSinks(double p, double[] times, double[] rates) implements TwoSinks {
  @Override
  public DoubleFunction<Expansion> at(int x) {
    return q -> {
      double[][] rows = new double[times.length][rates.length];
      double[] alone = weights(x, q, 0);
      for (int j = 0; j < rates.length; j++) {
        double[] both = weights(x, q, rates[j]);
        for (int i = 0; i < times.length; i++) {
          rows[i][j] = alone[i] - both[i];
        }
      }
      return new Expansion(rows, this::only);
    };
  }

  private double[] only(int time) {
    double[] coefficients = new double[times.length];
    coefficients[time] = 1;
    return coefficients;
  }

  /** By time, for the rate q at the origin and r at x. */
  private double[] weights(int x, double q, double r) {
    double s = x == 1 ? (1 - 2 * q) * (1 - 2 * r) : 1 - q - r;
    double logAbs =
        x == 1 ? Alternation.logAbs(q, q) + Alternation.logAbs(r, r) : Alternation.logAbs(q, r);
    double ofEven = x == 1 || s == 0 ? 1 : (1 - 2 * q) / s;
    return Arrays.stream(times)
        .mapToObj(t -> Alternation.of(s < 0, logAbs, p, t))
        .mapToDouble(mean -> ofEven * mean.even() + (1 - 2 * q) * mean.odd())
        .toArray();
  }
}
