package bitwalk.engine.stats;

import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import java.math.BigInteger;

/**
 * Turns the whole number that is tallied into the quantity it stands for: value = (offset + slope *
 * reading) / divisor. A reading counts departures or down spins, so it is never negative.
 */
record Scale(long offset, long slope, long divisor) {
  static Scale of(Quantity quantity, Point point) {
    if (quantity instanceof Quantity.PatchMean mean) {
      long volume = mean.patch().volume(point.d());
      return new Scale(volume, -2, volume);
    }
    if (quantity instanceof Quantity.Global) {
      return new Scale(point.originSpin() - 1L, 2, 1);
    }
    return quantity instanceof Quantity.Departures ? new Scale(0, 1, 1) : new Scale(1, -2, 1);
  }

  double value(long reading) {
    return (double) (offset + slope * reading) / divisor;
  }

  double mean(BigInteger sum, long count) {
    BigInteger total = big(offset).multiply(big(count)).add(big(slope).multiply(sum));
    return total.doubleValue() / ((double) divisor * count);
  }

  /** The unbiased sample variance. The subtraction is exact, so nothing cancels. */
  double variance(BigInteger sum, BigInteger squares, long count) {
    double spread = squares.multiply(big(count)).subtract(sum.multiply(sum)).doubleValue();
    double unit = (double) slope / divisor;
    return spread / ((double) count * (count - 1)) * unit * unit;
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
