package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Bytes;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1 and q = 1, sixteen steps to a look-up. A spin is flipped once for each departure, so the
 * flips of a path are the XOR of the flips of its pieces, and a table holds those of every piece.
 *
 * <p>A long path starts many pieces from each site. Their flips are gathered by starting site, one
 * XOR a piece, and only the sums are shifted into place on the line.
 */
public final class LineParityKernel extends LineKernel {
  public static final KernelType TYPE =
      new KernelType(
          "line-parity",
          Support.onInfiniteLattice(
              walk -> walk.point().d() == 1 && walk.alwaysFlips() && !walk.countsDepartures()),
          (walk, rates) -> new LineParityKernel(walk),
          walk -> nanos(walk, true),
          Walk::visitedSites,
          LineKernel::otherNanos);

  /** A piece's departures reach this far either way; its first site is this bit of its flips. */
  private static final int REACH = 15;

  /** Indexed by a piece's first 15 steps: the last one changes where it ends, not what it flips. */
  private static final int[] FLIPS = flips();

  /** Shorter paths return to a site too seldom for gathering to pay. */
  private static final int LONG_PATH = 256;

  private static final int MAX_WORDS = 512;

  /** Pieces start an even distance from the path's start; entry CENTER + i is for distance 2 i. */
  private static final int CENTER = 32 * (MAX_WORDS + 1);

  private final int[] gathered = new int[2 * CENTER];
  private final byte[] steps = new byte[8 * MAX_WORDS];

  public LineParityKernel(Walk walk) {
    super(walk);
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
  public void jump(int agent, int count, XoShiRo256PlusPlus random) {
    int x = positions[agent];
    int left = count;
    while (left >= LONG_PATH) {
      int words = Math.min(left / 64, MAX_WORDS);
      x = longPath(x, words, random);
      left -= 64 * words;
    }
    for (; left > 0; left -= 32) {
      long word = random.next();
      x = shortPath(x, (int) word, Math.min(left, 32));
      if (left > 32) {
        left -= 32;
        x = shortPath(x, (int) (word >>> 32), Math.min(left, 32));
      }
    }
    positions[agent] = x;
  }

  /** Fills the path up to 32 steps with steps to the right, and takes back the run they flip. */
  private int shortPath(int x, int bits, int length) {
    long filler = 0xffffffffL & -1L << length;
    int path = bits | (int) filler;
    int moved = 2 * Integer.bitCount(bits & ~(int) filler) - length;
    long first = (long) FLIPS[path & 0x7fff] << 16;
    long second = (long) FLIPS[path >>> 16 & 0x7fff] << (2 * Integer.bitCount(path & 0xffff));
    line.flip(x - 31, first ^ second ^ filler >>> length << (31 + moved));
    return x + moved;
  }

  private int longPath(int x, int words, XoShiRo256PlusPlus random) {
    int end = CENTER;
    int low = end;
    int high = end;
    for (int i = 0; i < words; i++) {
      long word = random.next();
      Bytes.putLong(steps, 8 * i, word);
      end += Long.bitCount(word) - 32;
      low = Math.min(low, end);
      high = Math.max(high, end);
    }
    gather(gathered, steps, 8 * words);
    // Between two sites 64 steps apart, a path strays at most 32 sites, or 16 entries, beyond them.
    for (int entry = low - 16; entry <= high + 16; entry += 16) {
      line.flip(x + 2 * (entry - CENTER) - REACH, fold(entry));
    }
    return x + 2 * (end - CENTER);
  }

  private static void gather(int[] gathered, byte[] steps, int bytes) {
    int entry = CENTER;
    for (int offset = 0; offset < bytes; offset += 2) {
      int piece = Bytes.getChar(steps, offset);
      gathered[entry] ^= FLIPS[piece & 0x7fff];
      entry += Integer.bitCount(piece) - 8;
    }
  }

  /** Empties 16 entries into one mask. */
  private long fold(int first) {
    long mask = 0;
    for (int i = 15; i >= 0; i--) {
      mask = mask << 2 ^ gathered[first + i];
      gathered[first + i] = 0;
    }
    return mask;
  }
}
