package bitwalk.engine.walk.plane;

import bitwalk.engine.walk.kernel.JumpKernel;
import bitwalk.engine.walk.kernel.Walk;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Agents on a {@link RotatedLattice}. Each {@link PlanePath} is first gathered in a small window
 * around its start, which needs no checks for room, and the window is then folded into the plane.
 */
abstract class PlaneKernel extends JumpKernel {
  /** A path starts this far into the window in u and v, or as much further as aligns its words. */
  static final int MIDDLE = PlanePath.REACH + 24;

  /** The window's extent in u and v: a path's reach either way, with room to align and fold. */
  static final int SPAN = 2 * MIDDLE + 16;

  final RotatedLattice plane = new RotatedLattice();
  final PlanePath path = new PlanePath();
  private final int[] us;
  private final int[] vs;

  /** Where the path starts. */
  private int u;

  private int v;

  PlaneKernel(Walk walk) {
    super(walk);
    us = new int[walk.point().agents()];
    vs = new int[walk.point().agents()];
  }

  static double nanos(Walk walk, double perJump, double perWidth) {
    return nanos(walk, perJump * walk.jumps() + perWidth * walk.width() + 100.0 * walk.times());
  }

  static double otherNanos(Walk walk) {
    double idle = walk.point().agents() * walk.idleIntervals();
    return 500 + walk.readingNanos(8, 7, Double.POSITIVE_INFINITY) - 100 * idle;
  }

  static double bytes(Walk walk) {
    return 0.4 * walk.spreadingJumps();
  }

  @Override
  public void reset() {
    plane.reset(originDown);
    Arrays.fill(us, RotatedLattice.ORIGIN);
    Arrays.fill(vs, RotatedLattice.ORIGIN);
    originDepartures = 0;
  }

  @Override
  protected final void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; left -= path.length) {
      u = us[agent];
      v = vs[agent];
      path.draw(left, random);
      int group = (v - MIDDLE) >> 4;
      int band = RotatedLattice.band(u - MIDDLE, group);
      follow(band, group, u - 8 * band + group, v - 16 * group, random);
      if (countsDepartures) {
        originDepartures += path.departuresFrom(-startU(), -startV());
      }
      us[agent] = Math.addExact(u, path.u);
      vs[agent] = Math.addExact(v, path.v);
    }
  }

  /** The path's start as seen from the origin. */
  final int startU() {
    return u - RotatedLattice.ORIGIN;
  }

  final int startV() {
    return v - RotatedLattice.ORIGIN;
  }

  /** Applies the path, from (u, v) of a window whose corner is at that band and group. */
  abstract void follow(int band, int group, int u, int v, XoShiRo256PlusPlus random);

  @Override
  public final long downSpins() {
    return plane.downSpins();
  }

  @Override
  public final int downSpins(int[] start, int length) {
    int down = 0;
    for (int i = 0; i < length; i++) {
      down += plane.down(start[0] + i, start[1]);
    }
    return down;
  }
}
