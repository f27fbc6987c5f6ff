package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Disorder;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws a row of neighbouring sites from their {@link SiteLaw}. Its arrays share one index, the
 * site's place in a window, which keeps the loop over them short.
 */
final class RowDraws {
  /** The spins of a line or a ring, 64 sites from any one on. A bit is set if the spin is down. */
  interface Spins {
    long read(int from);

    void flip(int from, long mask);
  }

  private final Spins line;
  private final SiteLaw law;

  /** Null unless the rates are quenched. */
  private final SiteKinds kinds;

  /** First each site's kind, and then 1 if it flips. */
  private final byte[] sites;

  private final byte[] draws;
  private final char[] inDoubt;

  /** The window has at most 2^16 sites. */
  RowDraws(Spins line, FlipRates rates, int window) {
    this.line = line;
    law = new SiteLaw(rates);
    kinds = rates.disorder == null ? null : new SiteKinds(rates.disorder);
    sites = new byte[window + 64];
    draws = new byte[2 * window + 8];
    inDoubt = new char[window];
  }

  /** Site y of the window is site y + shift of the line. */
  void draw(char[] departures, int first, int last, int shift, XoShiRo256PlusPlus random) {
    if (kinds == null) {
      readSpins(first, last, shift);
    } else {
      kinds.copy(first + shift, last + shift, sites, first);
    }
    Bytes.randomize(draws, 2 * first, 2 * last + 2, random);
    for (int i = settle(departures, first, last) - 1; i >= 0; i--) {
      int y = inDoubt[i];
      int x = y + shift;
      int down = (int) line.read(x) & 1;
      sites[y] = (byte) law.flipInDoubt(x * Disorder.stride(0), down, departures[y], random);
    }
    for (int y = first; y <= last; y += 64) {
      line.flip(y + shift, gather(y) & -1L >>> (63 - Math.min(63, last - y)));
    }
  }

  private void readSpins(int first, int last, int shift) {
    for (int y = first; y <= last; y += 64) {
      long spins = line.read(y + shift);
      for (int i = 0; i < 64; i += 8) {
        // Byte j keeps bit j of eight copies, and the sum carries that bit to the byte's top.
        long spread = (spins >>> i & 255) * Bytes.ONES & 0x8040201008040201L;
        Bytes.putLong(sites, y + i, (spread + 127 * Bytes.ONES) >>> 7 & Bytes.ONES);
      }
    }
  }

  /** Decides the sites whose draws are outside their bounds, and returns how many are not. */
  private int settle(char[] departures, int first, int last) {
    int doubts = 0;
    for (int y = first; y <= last; y++) {
      int bounds = law.bounds(SiteLaw.row(departures[y]), sites[y]);
      int excess = (Bytes.getChar(draws, 2 * y) >> 1) - (char) bounds;
      sites[y] = (byte) (excess >>> 31);
      if ((char) excess < bounds >>> 16) {
        inDoubt[doubts++] = (char) y;
      }
    }
    return doubts;
  }

  /** The low bits of 64 bytes. */
  private long gather(int first) {
    long bits = 0;
    for (int i = 0; i < 64; i += 8) {
      bits |= Bytes.topBits(Bytes.getLong(sites, first + i) << 7) << i;
    }
    return bits;
  }
}
