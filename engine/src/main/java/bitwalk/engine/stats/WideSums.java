package bitwalk.engine.stats;

import java.io.IOException;
import java.math.BigInteger;

/** An array of non-negative 126-bit sums, each held as high * 2^63 + low. */
final class WideSums {
  private final long[] low;
  private final long[] high;

  WideSums(int size) {
    low = new long[size];
    high = new long[size];
  }

  void add(int index, long value) {
    long sum = low[index] + value;
    if (sum < 0) {
      high[index] = Math.incrementExact(high[index]);
    }
    low[index] = sum & Long.MAX_VALUE;
  }

  void addSquare(int index, long value) {
    long square = value * value;
    if (value >>> 31 != 0) {
      long upper = Math.multiplyHigh(value, value) << 1 | square >>> 63;
      high[index] = Math.addExact(high[index], upper);
    }
    add(index, square & Long.MAX_VALUE);
  }

  void addAll(WideSums other) {
    for (int i = 0; i < low.length; i++) {
      high[i] = Math.addExact(high[i], other.high[i]);
      add(i, other.low[i]);
    }
  }

  BigInteger get(int index) {
    BigInteger rest = BigInteger.valueOf(low[index]);
    return high[index] == 0 ? rest : BigInteger.valueOf(high[index]).shiftLeft(63).add(rest);
  }

  /** Each sum is low * 2 + 1 followed by high, or just low * 2 when high is 0. */
  void write(Varints.Writer out) {
    for (int i = 0; i < low.length; i++) {
      out.put(low[i] << 1 | Long.signum(high[i]));
      if (high[i] != 0) {
        out.put(high[i]);
      }
    }
  }

  void read(Varints.Reader in) throws IOException {
    for (int i = 0; i < low.length; i++) {
      long first = in.get();
      low[i] = first >>> 1;
      high[i] = (first & 1) == 0 ? 0 : in.get();
    }
  }
}
