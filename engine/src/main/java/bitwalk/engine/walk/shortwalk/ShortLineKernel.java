package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Probe;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.line.LinePieces;
import bitwalk.engine.walk.random.Bytes;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1, any coupling, up to {@link #MAX_STEPS} steps. A run is one of the {@link LinePieces}, and
 * each site that it leaves is drawn once from the law of its K departures, by {@link PieceFlips}.
 *
 * <p>The line has a bit for each site that the walk could reach, set where the spin is down. The 64
 * sites around the agent are kept in one word, so a run is an XOR and M a count of bits.
 */
public final class ShortLineKernel extends ShortKernel {
  /** Two sites are then less than 2^16 apart. */
  static final int MAX_STEPS = 30_000;

  public static final KernelType TYPE =
      new KernelType(
          "short-line",
          Support.onInfiniteLattice(
              walk -> walk.point().d() == 1 && walk.plan().steps() <= MAX_STEPS),
          ShortLineKernel::new,
          ShortLineKernel::nanos,
          // Quenched thresholds take four words for each site in reach.
          walk -> walk.quenched() ? 64.0 * (double) walk.plan().steps() : 0,
          walk -> otherNanos(walk, 0.03, walk.visitedSites() + 64));

  /** The window starts on a whole byte, as near as that allows to this far left of a piece. */
  private static final int LEAD = 24;

  /** Sites are numbered from the left end of the line, which has two words to spare at each end. */
  private final int origin;

  private final PieceFlips flips;
  private final byte[] steps = new byte[JumpRuns.PAGE_RUNS];
  private final int[] places = new int[JumpRuns.PAGE_RUNS];

  /** By run: the window after it. */
  private final long[] log = new long[JumpRuns.PAGE_RUNS];

  /** By agent: its site << {@link LinePieces#BITS}. */
  private final int[] positions;

  /** All is 0 but the bytes from firstByte to endByte. Under the window it may be out of date. */
  private final byte[] line;

  private int firstByte;
  private int endByte;

  /** The spins of the 64 sites from {@link #start} on. */
  private long window;

  private int start;

  /** The origin's bit in the window, or 0. */
  private long originBit;

  /** The down spins outside the window, and whether the origin is one of them. */
  private int downOutside;

  private int originOutside;

  private ShortLineKernel(Walk walk, FlipRates rates) {
    super(walk, LinePieces.STEPS);
    origin = ((int) walk.plan().steps() & -8) + 136;
    line = new byte[2 * origin / 8];
    flips = new PieceFlips(rates, origin);
    positions = new int[walk.point().agents()];
  }

  private static double nanos(Walk walk) {
    Coupling coupling = walk.point().coupling();
    double perRun = Couplings.match(coupling, q -> q.q() == 1 ? 3.3 : 6.5, q -> 9.5, law -> 8.5);
    double runs = walk.point().agents() * (walk.jumps() / LinePieces.STEPS + 0.5 * walk.times());
    double rates = walk.quenched() ? 12 * walk.visitedSites() / (double) walk.batchSize() : 0;
    return perRun * runs + rates + nanosAtMeasuringTimes(walk, 3);
  }

  @Override
  void reset() {
    Arrays.fill(positions, origin << LinePieces.BITS);
    Arrays.fill(line, firstByte, endByte, (byte) 0);
    start = origin - 32;
    firstByte = start / 8;
    endByte = firstByte;
    originBit = 1L << 32;
    window = originDown * originBit;
    downOutside = 0;
    originOutside = 0;
  }

  @Override
  void draw(XoShiRo256PlusPlus random) {
    Bytes.randomize(steps, 0, runs.size, random);
    place(runs.size, runs.agents, runs.lengths);
    flips.draw(places, runs.size, random);
  }

  private void place(int size, int[] agents, int[] lengths) {
    int agent = 0;
    int position = positions[0];
    for (int run = 0; run < size; run++) {
      if (agents[run] != agent) {
        positions[agent] = position;
        agent = agents[run];
        position = positions[agent];
      }
      int piece =
          LinePieces.piece(((steps[run] & 255) | 256) >>> (LinePieces.STEPS - lengths[run]));
      places[run] = position + LinePieces.place(piece);
      position += LinePieces.move(piece);
    }
    positions[agent] = position;
  }

  @Override
  void apply(int from, int to, int firstTime, int endTime, Probe probe) {
    int time = firstTime;
    for (int run = from; run < to; ) {
      int next =
          flips.ofDown == flips.ofUp
              ? flip(places, flips.ofUp, log, window, start, run, to)
              : flipBySpin(places, flips.ofUp, flips.ofDown, run, to);
      window = next > run ? log[next - 1] : window;
      time = handIn(time, endTime, next, probe);
      run = next;
      if (run < to) {
        moveWindow((LinePieces.leftmost(places[run]) - LEAD) & -8);
      }
    }
  }

  /** Stops at the first run that the window does not hold, and returns it. */
  private static int flip(
      int[] places, long[] flips, long[] log, long window, int start, int from, int to) {
    long spins = window;
    for (int run = from; run < to; run++) {
      int shift = LinePieces.leftmost(places[run]) - start;
      if ((char) shift > 56) {
        return run;
      }
      spins ^= Bytes.topBits(flips[run]) << shift;
      log[run] = spins;
    }
    return to;
  }

  private int flipBySpin(int[] places, long[] ofUp, long[] ofDown, int from, int to) {
    long spins = window;
    for (int run = from; run < to; run++) {
      int shift = LinePieces.leftmost(places[run]) - start;
      if ((char) shift > 56) {
        return run;
      }
      long stayDown = spins & ~(Bytes.topBits(ofDown[run]) << shift);
      spins = stayDown | (~spins & Bytes.topBits(ofUp[run]) << shift);
      log[run] = spins;
    }
    return to;
  }

  /** Reads the log at the measuring times up to a run, and returns the first that is left. */
  private int handIn(int firstTime, int endTime, int run, Probe probe) {
    int[] runsBefore = runs.runsBefore;
    int time = firstTime;
    for (; time < endTime && runsBefore[time] <= run; time++) {
      long spins = log[runsBefore[time] - 1];
      probe.putMAndOrigin(
          time,
          downOutside + Long.bitCount(spins),
          originOutside + Long.bitCount(spins & originBit));
    }
    return time;
  }

  private void moveWindow(int newStart) {
    writeBack();
    downOutside += Long.bitCount(window);
    originOutside += Long.bitCount(window & originBit);
    start = newStart;
    window = Bytes.getLong(line, start / 8);
    originBit = start <= origin && origin < start + 64 ? 1L << (origin - start) : 0;
    downOutside -= Long.bitCount(window);
    originOutside -= Long.bitCount(window & originBit);
  }

  private void writeBack() {
    Bytes.putLong(line, start / 8, window);
    firstByte = Math.min(firstByte, start / 8);
    endByte = Math.max(endByte, start / 8 + 8);
  }

  @Override
  int departuresFromOrigin(int from, int to) {
    int departures = 0;
    for (int run = from; run < to; run++) {
      int j = origin - LinePieces.leftmost(places[run]);
      int near = ((j >>> 3) - 1) >> 31;
      departures += near & LinePieces.departures(LinePieces.piece(places[run]), j & 7);
    }
    return departures;
  }

  @Override
  public long downSpins() {
    return (long) downOutside + Long.bitCount(window);
  }

  @Override
  public int downSpins(int[] first, int length) {
    long from = (long) origin + first[0];
    if (from >= start && from + length <= start + 64) {
      return Long.bitCount(window >>> (from - start) << (64 - length));
    }
    writeBack();
    long end = Math.min(from + length, 8L * endByte);
    int down = 0;
    for (long site = Math.max(from, 8L * firstByte); site < end; site += 56) {
      long spins = Bytes.getLong(line, (int) site / 8) >>> (site % 8);
      down += Long.bitCount(spins << (64 - Math.min(56, end - site)));
    }
    return down;
  }
}
