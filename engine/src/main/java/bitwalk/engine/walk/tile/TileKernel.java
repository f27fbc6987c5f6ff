package bitwalk.engine.walk.tile;

import bitwalk.engine.model.Point;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.JumpKernel;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Any d and any coupling, one step at a time. A stretch of steps is drawn with its coins, and then
 * followed from address to address (see {@link TileGeometry}).
 */
public final class TileKernel extends JumpKernel {
  /** By dimension, from 1. */
  private static final double[] NANOS_PER_JUMP = {4.5, 4.5, 4.5, 10, 18, 32};

  private static final double[] BYTES_PER_JUMP = {9, 9, 9, 60, 80, 170};

  public static final KernelType TYPE =
      new KernelType(
          "tile",
          Support.onInfiniteLattice(walk -> true),
          TileKernel::new,
          TileKernel::nanos,
          walk -> BYTES_PER_JUMP[walk.point().d() - 1] * walk.spreadingJumps());

  private final TileSteps steps;
  private final TileGeometry geometry;
  private final Tiles tiles;

  private final long[] sites;
  private final long[] codes;
  private final int[] place;
  private long downSpins;

  private TileKernel(Walk walk, FlipRates rates) {
    super(walk);
    Point point = walk.point();
    steps = new TileSteps(point.d(), rates);
    geometry = new TileGeometry(point.d());
    tiles = new Tiles(point.d(), 1 << (geometry.tileBits - 6));
    sites = new long[point.agents()];
    codes = new long[point.agents()];
    place = new int[point.d()];
  }

  private static double nanos(Walk walk) {
    double perJump = NANOS_PER_JUMP[walk.point().d() - 1] + (walk.quenched() ? 6 : 0);
    return nanos(walk, perJump * walk.jumps() + 80.0 * walk.times());
  }

  @Override
  public void reset() {
    tiles.reset();
    downSpins = originDown;
    tiles.words()[geometry.origin >> 6] = downSpins << geometry.origin;
    originDepartures = 0;
    Arrays.fill(sites, geometry.origin);
    Arrays.fill(codes, 0);
  }

  @Override
  protected void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; left -= TileSteps.CAPACITY) {
      int length = Math.min(left, TileSteps.CAPACITY);
      codes[agent] = steps.draw(length, codes[agent], random);
      for (int i = follow(agent, 0, length); i < length; i = follow(agent, i, length)) {
        tiles.link((int) (sites[agent] >>> geometry.tileBits), steps.bytes[i] & 15);
      }
    }
  }

  /** Makes steps up to the first into a tile that is not yet linked, and returns its index. */
  private int follow(int agent, int from, int length) {
    long[] words = tiles.words();
    long[] moves = geometry.moves;
    byte[] bytes = steps.bytes;
    boolean bySpin = steps.dependOnSpin();
    boolean counts = countsDepartures;
    long site = sites[agent];
    int gain = 0;
    int i = from;
    for (; i < length; i++) {
      int step = bytes[i];
      long move = moves[step & (moves.length - 1)];
      long next = site + (move >> 32);
      if (((int) (next ^ site) & (int) move) != 0) {
        next = cross(site, step, (int) move);
        if (next < 0) {
          break;
        }
      }
      long before = words[(int) (site >>> 6)];
      long after = TileSteps.flip(bySpin, before, (int) site, step);
      words[(int) (site >>> 6)] = after;
      gain += Long.bitCount(after) - Long.bitCount(before);
      if (counts && site == geometry.origin) {
        originDepartures++;
      }
      site = next;
    }
    sites[agent] = site;
    downSpins += gain;
    return i;
  }

  /** The site in the next tile, where the step's field has wrapped round; negative if unlinked. */
  private long cross(long site, int step, int kept) {
    int bits = geometry.tileBits;
    int tile = tiles.links()[Tiles.ROW * (int) (site >>> bits) + (step & 15)];
    return ((long) tile << bits) | ((site ^ ~kept) & ((1L << bits) - 1));
  }

  @Override
  public long downSpins() {
    return downSpins;
  }

  @Override
  public int downSpins(int[] start, int length) {
    int row = 0;
    for (int axis = 1; axis < place.length; axis++) {
      place[axis] = geometry.tileOf(axis, start[axis]);
      row |= geometry.fieldOf(axis, start[axis]);
    }
    int down = 0;
    long tile = 0;
    for (int i = 0; i < length; i++) {
      int column = geometry.fieldOf(0, start[0] + i);
      if (i == 0 || column == 0) {
        place[0] = geometry.tileOf(0, start[0] + i);
        tile = tiles.find(place);
      }
      long site = (tile << geometry.tileBits) | row | column;
      down += tile < 0 ? 0 : (int) (tiles.words()[(int) (site >>> 6)] >>> site) & 1;
    }
    return down;
  }
}
