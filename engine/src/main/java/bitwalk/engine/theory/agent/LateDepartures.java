package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.numerics.CountTable;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.stream.DoubleStream;

/**
 * The law of one agent's departures from the origin, by the contour integral. Departure number k
 * follows k - 1 returns, so its rate has the transform F^(k - 1) / (1 + w), where F = 1 - 1 / G(0)
 * is that of the first return. |F| is below 1 all along the contour, so one contour serves all k.
 */
final class LateDepartures implements CountLaw {
  private static final double NEGLIGIBLE = 1e-17;

  private final double t;
  private final Complex[] weights = new Complex[NODES];
  private final Complex[] escape = new Complex[NODES];
  private final Complex[] logReturn = new Complex[NODES];

  LateDepartures(HyperbolicContour contour, Green green, double p, double t) {
    this.t = t;
    InversionWeights inversion = InversionWeights.at(contour, p, t)[0];
    for (int k = 0; k < NODES; k++) {
      Complex scale = contour.node(k).plus(1);
      weights[k] = inversion.weight(0, k).over(scale);
      escape[k] = green.origin(k).times(scale).inverse();
      logReturn[k] = escape[k].times(-1).log1p();
    }
  }

  @Override
  public double atLeast(double count) {
    if (count <= 1 || 2 * count - 1 > t) {
      return count <= 1 ? 1 : 0;
    }
    double sum = 0;
    for (int k = 0; k < NODES; k++) {
      sum += logReturn[k].times(count - 1).exp().times(weights[k]).re();
    }
    return Math.max(0, Math.min(1, sum));
  }

  /** Each step subtracts the small 1 - F, since a rounded F would err k times over. */
  @Override
  public CountTable table() {
    double[] re = new double[NODES];
    double[] im = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      re[k] = weights[k].re();
      im[k] = weights[k].im();
    }
    DoubleStream.Builder chances = DoubleStream.builder();
    for (double tail = 1; tail > NEGLIGIBLE; ) {
      double chance = 0;
      tail = 0;
      for (int k = 0; k < NODES; k++) {
        double lostRe = re[k] * escape[k].re() - im[k] * escape[k].im();
        im[k] -= re[k] * escape[k].im() + im[k] * escape[k].re();
        re[k] -= lostRe;
        if (Math.abs(re[k]) + Math.abs(im[k]) < NEGLIGIBLE * NEGLIGIBLE) {
          // Arithmetic near underflow is slow.
          re[k] = 0;
          im[k] = 0;
        }
        chance += lostRe;
        tail += re[k];
      }
      chances.add(Math.max(0, chance));
    }
    return new CountTable(1, chances.build().toArray());
  }
}
