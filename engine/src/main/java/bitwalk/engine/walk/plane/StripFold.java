package bitwalk.engine.walk.plane;

import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.CoinTable;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Folds {@link Strips} into the infinite plane: the marked spins are flipped, or drawn anew. */
final class StripFold {
  final Strips strips;
  private final RotatedLattice plane;
  private final PlanePath path;

  /** Shows heads for a down spin. Null if a mark is a flip. */
  private final CoinTable redraw;

  /** Words of redrawn spins, of which those from {@link #used} on are still fresh. */
  private final byte[] spins = new byte[1024];

  private int drawn;
  private int used;

  StripFold(RotatedLattice plane, PlanePath path, CoinTable redraw) {
    strips = new Strips(path, redraw != null);
    this.plane = plane;
    this.path = path;
    this.redraw = redraw;
  }

  /** Drops the spare spins, so that a realization does not depend on the one before. */
  void reset() {
    drawn = 0;
    used = 0;
  }

  /** Empties the window, whose corner is at that band and group, into the plane. */
  void apply(int band, int group, int u, int v, XoShiRo256PlusPlus random) {
    int firstGroup = strips.firstGroup(v);
    int lastGroup = strips.lastGroup(v);
    int lastBand = RotatedLattice.band(u + path.mostU, lastGroup);
    for (int b = RotatedLattice.band(u + path.leastU, firstGroup), run; b <= lastBand; b += run) {
      run = Math.min(lastBand + 1 - b, RotatedLattice.adjoining(band + b));
      for (int g = firstGroup; g <= lastGroup; g++) {
        int address = plane.address(band + b, group + g);
        plane.addDownSpins(
            redraw == null ? flip(b, g, address, run) : redraw(b, g, address, run, random));
      }
    }
  }

  /** Applies the marks of a run of bands, and returns the gain in down spins. */
  private int flip(int band, int group, int address, int run) {
    long[] lattice = plane.words();
    int gain = 0;
    for (int i = 0; i < run; i++) {
      long before = lattice[address + i];
      long after = before ^ strips.take(band + i, group);
      lattice[address + i] = after;
      gain += Long.bitCount(after) - Long.bitCount(before);
    }
    return gain;
  }

  private int redraw(int band, int group, int address, int run, XoShiRo256PlusPlus random) {
    if (used + 8 * run > drawn) {
      int kept = drawn - used;
      System.arraycopy(spins, used, spins, 0, kept);
      drawn = Math.min(spins.length, Math.max(2 * drawn, 8 * run));
      used = 0;
      redraw.toss(spins, kept, drawn, random);
    }
    long[] lattice = plane.words();
    int fresh = used;
    int gain = 0;
    for (int i = 0; i < run; i++) {
      long marks = strips.take(band + i, group);
      long before = lattice[address + i];
      long after = before ^ ((before ^ Bytes.getLong(spins, fresh)) & marks);
      fresh += (int) ((marks | -marks) >>> 63) << 3;
      lattice[address + i] = after;
      gain += Long.bitCount(after) - Long.bitCount(before);
    }
    used = fresh;
    return gain;
  }
}
