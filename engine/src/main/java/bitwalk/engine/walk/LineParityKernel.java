package bitwalk.engine.walk;

import bitwalk.engine.model.Point;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1 and q = 1, 64 steps at a time. A spin is flipped once for each departure, so the flips of a
 * path are the XOR of the flips of its pieces, and a table holds those of every 16-step piece.
 *
 * <p>The departures of 64 steps lie within 64 adjoining sites, starting as many sites to the left
 * as the first 63 steps hold left steps. So the pieces can be gathered in one word with site x at
 * bit x mod 64, and that word then cut in two where the window wraps.
 */
final class LineParityKernel extends LineKernel {
  /** A piece's departures reach this far either way; its first site is this bit of its mask. */
  private static final int REACH = 15;

  /** Indexed by a piece's first 15 steps: the last one changes where it ends, not what it flips. */
  private static final int[] FLIPS = flips();

  LineParityKernel(Point point) {
    super(point);
  }

  private static int[] flips() {
    int[] flips = new int[1 << 15];
    for (int path = 0; path < flips.length; path++) {
      int site = REACH;
      for (int step = 0; step < 16; step++) {
        flips[path] ^= 1 << site;
        site += 2 * (path >> step & 1) - 1;
      }
    }
    return flips;
  }

  @Override
  void jump(int agent, int count, XoShiRo256PlusPlus random) {
    int x = positions[agent];
    for (int words = count >> 6; words > 0; words--) {
      long steps = random.next();
      apply(x, steps, 0);
      x += 2 * Long.bitCount(steps) - 64;
    }
    int rest = count & 63;
    if (rest > 0) {
      // Fill the word up with steps to the right, and take back the run of flips they make.
      long filler = -1L << rest;
      long steps = random.next() & ~filler;
      int end = x + 2 * Long.bitCount(steps) - rest;
      apply(x, steps | filler, Long.rotateLeft(filler >>> rest, end));
      x = end;
    }
    positions[agent] = x;
  }

  private void apply(int x, long steps, long correction) {
    int half = (int) steps;
    int upper = (int) (steps >>> 32);
    int start = x - REACH;
    int middle = start + 2 * Integer.bitCount(half) - 32;
    long flips =
        correction
            ^ piece(half, start)
            ^ piece(half >>> 16, start + 2 * Integer.bitCount(half & 0xffff) - 16)
            ^ piece(upper, middle)
            ^ piece(upper >>> 16, middle + 2 * Integer.bitCount(upper & 0xffff) - 16);
    int leftmost = x - 63 + Long.bitCount(steps << 1);
    int word = leftmost >> 6;
    long inFirstWord = flips & -1L << leftmost;
    line.cover(word, word + 1);
    line.flip(word, inFirstWord);
    line.flip(word + 1, flips ^ inFirstWord);
  }

  private static long piece(int steps, int leftmost) {
    return Long.rotateLeft(FLIPS[steps & 0x7fff], leftmost);
  }

  @Override
  public long originDepartures() {
    throw new IllegalStateException("this kernel keeps only the parity of the departures");
  }
}
