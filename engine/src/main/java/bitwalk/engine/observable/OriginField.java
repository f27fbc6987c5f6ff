package bitwalk.engine.observable;

import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.Cache;
import bitwalk.engine.theory.lattice.ExactValues;
import bitwalk.engine.theory.lattice.RateQuadrature;
import bitwalk.engine.theory.lattice.TwoStateSpin;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The origin's spin averaged exactly over the coins and the origin's quenched rate, given the
 * walk's K departures from it: m_eq + (start - m_eq) times the mean over the rates of (1 - 2q)^K.
 * Its mean is that of the spin. It is tallied in fixed point, to the nearest multiple of 2^-50.
 */
record OriginField(Point point) implements Definition {
  private static final long ONE = 1L << 50;

  /** Readings are tabulated for so many K at a time. */
  private static final int PAGE = 512;

  private static final Cache<long[]> PAGES = new Cache<>(page -> page.length);

  @Override
  public Source source() {
    return Source.DEPARTURES;
  }

  @Override
  public ToLongFunction<LatticeView> reader() {
    long[][] recent = new long[256][];
    long[] numbers = new long[recent.length];
    return lattice -> {
      long departures = lattice.originDepartures();
      long number = departures / PAGE;
      int slot = (int) (number % recent.length);
      if (recent[slot] == null || numbers[slot] != number) {
        numbers[slot] = number;
        List<Object> key = List.of(point.coupling(), point.originSpin(), number);
        recent[slot] = PAGES.get(key, () -> page(number * PAGE));
      }
      return recent[slot][(int) (departures % PAGE)];
    };
  }

  /** The readings from K = {@code first} on, which is even. */
  private long[] page(long first) {
    double last = (double) (first + PAGE);
    RateQuadrature rates = RateQuadrature.of(point, last, 1 / (4 * last));
    double[] kept = new double[PAGE];
    for (int i = 0; i < rates.size(); i++) {
      double q = rates.rates()[i];
      double logFactor = StrictMath.log1p(-2 * Math.min(q, 1 - q));
      double term =
          rates.weights()[i] * (first == 0 ? 1 : StrictMath.exp((double) first * logFactor));
      for (int k = 0; k < PAGE && Math.abs(term) > 1e-30; k++) {
        kept[k] += term;
        term *= 1 - 2 * q;
      }
    }
    if (first == 0) {
      kept[0] = 1; // Whatever the rounding of the weights.
    }
    TwoStateSpin spin = TwoStateSpin.of(point);
    return Arrays.stream(kept)
        .mapToLong(share -> ONE + Math.round(ONE * spin.mean(point.originSpin(), share)))
        .toArray();
  }

  @Override
  public Scale scale() {
    return new Scale(-ONE, 1, ONE);
  }

  @Override
  public Bounds bounds() {
    return Bounds.UNIT;
  }

  @Override
  public double exactMean(ExactValues exact) {
    return exact.spin(0);
  }
}
