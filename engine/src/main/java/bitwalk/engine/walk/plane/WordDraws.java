package bitwalk.engine.walk.plane;

import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Disorder;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Draws the sites of a word of the {@link RotatedLattice} from their {@link SiteLaw}. */
final class WordDraws {
  private final SiteLaw law;
  private final Disorder disorder;

  /** By bit: the site's code, less that of bit 0. */
  private final long[] codes = new long[64];

  private final byte[] draws = new byte[1024];
  private int drawn;
  private int used;

  /** The sites of the present word whose draws fell between the bounds. */
  private long inDoubt;

  /** For the words of the groups that have this one's parity. */
  WordDraws(SiteLaw law, Disorder disorder, int group) {
    this.law = law;
    this.disorder = disorder;
    Arrays.setAll(codes, bit -> code(0, group, bit) - code(0, group, 0));
  }

  /** The {@link Disorder} code of a word's site. */
  private static long code(int band, int group, int bit) {
    int u = 8 * band - group + bit / 8;
    int v = 16 * group + 2 * (bit % 8) + (u & 1);
    return RotatedLattice.code(u - RotatedLattice.ORIGIN, v - RotatedLattice.ORIGIN);
  }

  /** Drops the spare random bits, so that a realization does not depend on the one before. */
  void reset() {
    drawn = 0;
    used = 0;
  }

  /** Which of the sites that have been left change, given their spins and their counts by bit. */
  long flips(int band, int group, long left, long spins, byte[] counts, XoShiRo256PlusPlus random) {
    int needed = 2 * Long.bitCount(left);
    if (used + needed > drawn) {
      drawn = Math.min(draws.length, Math.max(2 * drawn, needed));
      used = 0;
      Bytes.randomize(draws, 0, drawn, random);
    }
    long code = code(band, group, 0);
    inDoubt = 0;
    long flips =
        disorder == null ? bySpin(left, spins, counts) : byHash(left, disorder.key(code), counts);
    used += needed;
    for (long rest = inDoubt; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      int down = (int) (spins >>> bit) & 1;
      flips |= law.flipInDoubt(code + codes[bit], down, counts[bit] & 255, random) << bit;
    }
    return flips;
  }

  private long bySpin(long left, long spins, byte[] counts) {
    long flips = 0;
    long rest = left;
    int end = used + 2 * Long.bitCount(left);
    for (int draw = used; draw < end; draw += 2, rest &= rest - 1) {
      long site = rest & -rest;
      int count = counts[Long.numberOfTrailingZeros(rest)] & 255;
      flips |= settle(site, law.bounds(count, Long.bitCount(spins & site)), draw);
    }
    return flips;
  }

  private long byHash(long left, long key, byte[] counts) {
    long flips = 0;
    long rest = left;
    int end = used + 2 * Long.bitCount(left);
    for (int draw = used; draw < end; draw += 2, rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      int bounds = law.bounds(counts[bit] & 255, SiteLaw.kind(key + codes[bit]));
      flips |= settle(rest & -rest, bounds, draw);
    }
    return flips;
  }

  /** The site if its draw is below the bounds, else 0. */
  private long settle(long site, int bounds, int draw) {
    int excess = (Bytes.getChar(draws, draw) >> 1) - (char) bounds;
    if ((char) excess < bounds >>> 16) {
      inDoubt |= site;
    }
    return site & excess >> 31;
  }
}
