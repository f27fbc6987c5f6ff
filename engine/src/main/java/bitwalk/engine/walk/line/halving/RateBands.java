package bitwalk.engine.walk.line.halving;

import bitwalk.engine.law.RateLaw;
import bitwalk.engine.walk.random.Streams;

/**
 * Sorts quenched sites by their hash alone. A rate never falls as the hash rises, so a range of
 * rates is a band of ranks, a rank being the hash's top 62 bits.
 */
final class RateBands {
  static final long RANKS = 1L << 62;

  /** Rates of 0 or 1 that are rarer than this are not set apart, and so are always holdouts. */
  private static final long RARE = RANKS >> 20;

  private final RateLaw law;

  /** Sites below the first of these ranks never flip, and those from the second on always do. */
  final long frozenBelow;

  final long certainFrom;

  RateBands(RateLaw law) {
    this.law = law;
    frozenBelow = rate(RARE) == 0 ? firstAbove(0) : 0;
    certainFrom = rate(RANKS - RARE) == 1 ? firstAbove(Math.nextDown(1.0)) : RANKS;
  }

  /** The rank of the site with that key in the batch's disorder. */
  static long rank(long key) {
    return Streams.mix(key) >>> 2;
  }

  double rate(long rank) {
    return law.rate(rank << 2);
  }

  /** The first rank with a greater rate, or {@link #RANKS}. */
  long firstAbove(double rate) {
    long low = 0;
    long high = RANKS;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (rate(middle) > rate) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
