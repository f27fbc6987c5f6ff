package bitwalk.engine.walk.torus;

import bitwalk.engine.walk.random.Bytes;
import java.util.Arrays;

/** A periodic lattice, a byte of flags for each site. It counts the sites that have each flag. */
public final class Cells {
  public static final int DOWN = 0x40;
  public static final int VISITED = 0x80;

  /** What to do to a flag: a mask of the bits to clear before they are flipped. */
  public static final int FLIP = 0;

  public static final int SET = -1;

  /** At eight bits: a word with those as the lowest bits of its bytes. */
  private static final long[] SPREAD = new long[256];

  static {
    for (int bits = 1; bits < SPREAD.length; bits++) {
      SPREAD[bits] = SPREAD[bits >> 1] << 8 | (bits & 1);
    }
  }

  /** Whoever changes these corrects the two counts. A run of 64 may reach past the last site. */
  final byte[] bytes;

  int down;
  int visited;

  Cells(int sites) {
    bytes = new byte[sites + 64];
  }

  void clear() {
    Arrays.fill(bytes, (byte) 0);
    down = 0;
    visited = 0;
  }

  /** A bit for each of the 64 sites from this one on, set if its spin is down. */
  public long spins(int site) {
    long spins = 0;
    for (int i = 0; i < 64; i += 8) {
      spins |= Bytes.topBits(Bytes.getLong(bytes, site + i) << 1) << i;
    }
    return spins;
  }

  public void change(int flag, int how, int site) {
    int before = bytes[site] & 255;
    int after = (before & ~(flag & how)) ^ flag;
    bytes[site] = (byte) after;
    count(flag, Integer.bitCount(after) - Integer.bitCount(before));
  }

  /**
   * Changes the marked ones of 64 sites, which lie in eight runs of eight. From one run to the next
   * is alternately {@code gap} and {@code nextGap}.
   */
  public void change(int flag, int how, int site, long marks, int gap, int nextGap) {
    int gain = 0;
    int at = site;
    long rest = marks;
    for (int pair = 0; pair < 4; pair++, rest >>>= 16) {
      gain += change(bytes, at, flag * SPREAD[(int) rest & 255], how);
      at += gap;
      gain += change(bytes, at, flag * SPREAD[(int) rest >> 8 & 255], how);
      at += nextGap;
    }
    count(flag, gain);
  }

  private void count(int flag, int gain) {
    if (flag == DOWN) {
      down += gain;
    } else {
      visited += gain;
    }
  }

  private static int change(byte[] bytes, int at, long flags, long how) {
    long before = Bytes.getLong(bytes, at);
    long after = (before & ~(flags & how)) ^ flags;
    Bytes.putLong(bytes, at, after);
    return Long.bitCount(after) - Long.bitCount(before);
  }
}
