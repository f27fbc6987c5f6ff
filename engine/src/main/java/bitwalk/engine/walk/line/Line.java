package bitwalk.engine.walk.line;

import java.util.Arrays;

/**
 * The unbounded lattice in d = 1, one bit a site, set where the spin is down. Site x is bit x mod
 * 64 of word floor(x / 64).
 */
public final class Line {
  private long[] words = new long[64];

  /** Where word 0 is in the array. */
  private int zero = words.length / 2;

  /** The words from first to last have room, and all others are 0. */
  private int first;

  private int last;

  void reset(int originDown) {
    Arrays.fill(words, zero + first, zero + last + 1, 0);
    first = -1;
    last = 0;
    words[zero] = originDown;
  }

  /** Flips site {@code from + i} for every bit i of the mask. */
  public void flip(int from, long mask) {
    int word = from >> 6;
    if (word < first || word >= last) {
      extend(Math.min(word, first), Math.max(word + 1, last));
    }
    words[zero + word] ^= mask << from;
    words[zero + word + 1] ^= mask >>> 1 >>> ~from;
  }

  /** Lets {@link #flipWord} reach these sites. */
  public void makeRoom(int from, int to) {
    extend(Math.min(from >> 6, first), Math.max(to >> 6, last));
  }

  public void flipWord(int word, long mask) {
    words[zero + word] ^= mask;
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

  /** The 64 sites from {@code from} on. */
  long read(int from) {
    return word(from >> 6) >>> from | word((from >> 6) + 1) << 1 << ~from;
  }

  public long word(int word) {
    return word < first || word > last ? 0 : words[zero + word];
  }

  long downSpins() {
    long down = 0;
    for (int word = first; word <= last; word++) {
      down += Long.bitCount(words[zero + word]);
    }
    return down;
  }

  int downSpins(int from, int length) {
    if (length == 1) {
      return (int) (word(from >> 6) >>> from) & 1;
    }
    int down = 0;
    for (int left = length; left > 0; left -= 64) {
      down += Long.bitCount(read(from + (length - left)) << (64 - Math.min(64, left)));
    }
    return down;
  }
}
