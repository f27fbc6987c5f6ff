package bitwalk.engine.walk.line;

import java.util.Arrays;

/**
 * The unbounded lattice in d = 1, one bit a site, set where the spin is down. Site x is bit x mod
 * 64 of word floor(x / 64).
 *
 * <p>Only a range of words is <i>open</i> to flips at a time, and the down spins of the others are
 * kept count of. So reading M takes no longer than the flips since the last reading did.
 */
public final class Line implements RowDraws.Spins {
  /** So few are quicker to count again than to close and open. */
  private static final int FEW_WORDS = 8;

  private long[] words = new long[64];

  /** Where word 0 is in the array. */
  private int zero = words.length / 2;

  /** The words from first to last have room, and all others are 0. */
  private int first;

  private int last;

  /** The first open word and the one after the last. */
  private int openFrom;

  private int openTo;
  private long downInClosed;

  void reset(int originDown) {
    Arrays.fill(words, zero + first, zero + last + 1, 0);
    first = -1;
    last = 0;
    words[zero] = originDown;
    openFrom = openTo = 0;
    downInClosed = originDown;
  }

  /** Flips site {@code from + i} for every bit i of the mask. */
  @Override
  public void flip(int from, long mask) {
    int word = from >> 6;
    if (word < openFrom || word + 2 > openTo) {
      open(word, word + 2);
    }
    words[zero + word] ^= mask << from;
    words[zero + word + 1] ^= mask >>> 1 >>> ~from;
  }

  /** Lets {@link #flipWord} reach these sites, until M is read or a site beyond them flips. */
  public void makeRoom(int from, int to) {
    open(from >> 6, (to >> 6) + 1);
  }

  public void flipWord(int word, long mask) {
    words[zero + word] ^= mask;
  }

  private void open(int from, int to) {
    extend(Math.min(from, first), Math.max(to - 1, last));
    if (from > openTo || to < openFrom) {
      downInClosed += count(openFrom, openTo);
      openFrom = openTo = from;
    }
    downInClosed -= count(from, openFrom) + count(openTo, to);
    openFrom = Math.min(openFrom, from);
    openTo = Math.max(openTo, to);
  }

  private long count(int from, int to) {
    long down = 0;
    for (int word = from; word < to; word++) {
      down += Long.bitCount(words[zero + word]);
    }
    return down;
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
  @Override
  public long read(int from) {
    return word(from >> 6) >>> from | word((from >> 6) + 1) << 1 << ~from;
  }

  public long word(int word) {
    return word < first || word > last ? 0 : words[zero + word];
  }

  long downSpins() {
    if (openTo - openFrom > FEW_WORDS) {
      downInClosed += count(openFrom, openTo);
      openTo = openFrom;
    }
    return downInClosed + count(openFrom, openTo);
  }

  int downSpins(int from, int length) {
    if (length == 1) {
      return (int) (word(from >> 6) >>> from) & 1;
    }
    long end = Math.min((long) from + length, 64L * (last + 1));
    int down = 0;
    for (int site = Math.max(from, 64 * first); site < end; site += 64) {
      down += Long.bitCount(read(site) << (64 - Math.min(64, end - site)));
    }
    return down;
  }
}
