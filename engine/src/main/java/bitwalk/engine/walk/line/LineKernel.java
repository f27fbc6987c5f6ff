package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.JumpKernel;
import bitwalk.engine.walk.kernel.Walk;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Agents on a {@link Line}. In a word of random steps, bit i is step i and a 1 goes right. */
public abstract class LineKernel extends JumpKernel {
  public final Line line = new Line();
  public final int[] positions;

  LineKernel(Walk walk) {
    super(walk);
    positions = new int[walk.point().agents()];
  }

  /**
   * About how long one agent takes, by parity or by counts, for so many jumps in so many intervals.
   * The width is that of {@link Walk#width}.
   */
  public static double nanos(Walk walk, boolean parity, double jumps, double width, int intervals) {
    return parity
        ? 0.09 * jumps + 1.5 * width + 15.0 * intervals
        : 0.16 * jumps + (walk.quenched() ? 9 : 8) * width + 70.0 * intervals;
  }

  static double nanos(Walk walk, boolean parity) {
    return nanos(walk, nanos(walk, parity, walk.jumps(), walk.width(), walk.times()));
  }

  public static double otherNanos(Walk walk) {
    double idle = walk.point().agents() * walk.idleIntervals();
    return walk.readingNanos(6, 0.03, walk.visitedSites() + 128) - 30 * idle;
  }

  @Override
  public final void reset() {
    line.reset(originDown);
    Arrays.fill(positions, 0);
    originDepartures = 0;
  }

  @Override
  public abstract void jump(int agent, int count, XoShiRo256PlusPlus random);

  @Override
  public final long downSpins() {
    return line.downSpins();
  }

  @Override
  public final int downSpins(int[] start, int length) {
    return line.downSpins(start[0], length);
  }
}
