package bitwalk.engine.walk;

import java.util.Arrays;

/**
 * The unbounded lattice in d = 1, one bit a site, set where the spin is down. Site x is bit x mod
 * 64 of word floor(x / 64).
 */
final class Line {
  private long[] words = new long[64];

  /** Where word 0 is in the array. */
  private int zero = words.length / 2;

  /** The words from first to last have room, and all others are 0. */
  private int first;

  private int last;

  void reset(int originSpin) {
    Arrays.fill(words, zero + first, zero + last + 1, 0);
    first = -1;
    last = 0;
    words[zero] = originSpin < 0 ? 1 : 0;
  }

  /** Makes room for the words from {@code low} to {@code high}. */
  void cover(int low, int high) {
    if (low < first || high > last) {
      extend(Math.min(low, first), Math.max(high, last));
    }
  }

  private void extend(int low, int high) {
    if (zero + low < 0 || zero + high >= words.length) {
      // The product fails before a site's coordinate could wrap.
      int half = Math.multiplyExact(Math.max(-low, high + 1), 128) / 64;
      long[] wider = new long[2 * half];
      System.arraycopy(words, zero + first, wider, half + first, last - first + 1);
      words = wider;
      zero = half;
    }
    first = low;
    last = high;
  }

  /** The word must be covered. */
  long word(int word) {
    return words[zero + word];
  }

  /** The word must be covered. */
  void flip(int word, long mask) {
    words[zero + word] ^= mask;
  }

  long downSpins() {
    long down = 0;
    for (int word = first; word <= last; word++) {
      down += Long.bitCount(word(word));
    }
    return down;
  }

  int downSpins(int from, int length) {
    int to = from + length - 1;
    int down = 0;
    for (int word = Math.max(first, from >> 6); word <= Math.min(last, to >> 6); word++) {
      long inside = (word == from >> 6 ? -1L << from : -1) & (word == to >> 6 ? -1L >>> ~to : -1);
      down += Long.bitCount(word(word) & inside);
    }
    return down;
  }
}
