package bitwalk.engine.walk;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Point;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Any d and any coupling, one step at a time but with few branches and few random words.
 *
 * <p>A site is a bit address in {@link Tiles}: the tile's number, then a field for each coordinate
 * within the tile, x lowest. A step adds to one field, and a carry out of that field means the
 * agent has entered the next tile. The origin is in the middle of tile 0.
 */
final class TileKernel extends JumpKernel {
  /** Directions are the base-2d digits of a fraction with this many bits. */
  private static final int FRACTION_BITS = 60;

  private static final long FRACTION = (1L << FRACTION_BITS) - 1;
  private static final int DIGITS = 16;

  private final int d;
  private final int originSpin;
  private final int tileBits;
  private final Tiles tiles;
  private final Disorder disorder;

  /** The chances that an up and a down spin flip; the second is null unless asymmetric. */
  private final Coin upFlips;

  private final Coin downFlips;

  /** (2d)^DIGITS, and the remainders that Lemire's method rejects to make the digits uniform. */
  private final long paths;

  private final long rejected;

  /** By axis: where its field starts, with the end of the last field added. */
  private final int[] fields;

  /** By direction: the change of address, the address bits it may change, the change of code. */
  private final long[] moves = new long[16];

  private final long[] ownBits = new long[16];
  private final long[] strides = new long[16];

  private final long origin;
  private final long[] sites;
  private final long[] codes;
  private final int[] place;
  private long downSpins;
  private long originDepartures;

  TileKernel(Point point, Disorder disorder) {
    super(point);
    this.disorder = disorder;
    d = point.d();
    originSpin = point.originSpin();
    tileBits = tileBits(d);
    tiles = new Tiles(d, 1 << tileBits - 6);
    if (point.coupling() instanceof Coupling.Asymmetric rates) {
      upFlips = new Coin(rates.plus());
      downFlips = new Coin(rates.minus());
    } else {
      upFlips = new Coin(point.coupling() instanceof Coupling.Symmetric rate ? rate.q() : 0);
      downFlips = null;
    }
    paths = (long) StrictMath.pow(2 * d, DIGITS);
    rejected = (FRACTION + 1) % paths;
    fields = new int[d + 1];
    long middle = 0;
    for (int axis = 0; axis < d; axis++) {
      fields[axis + 1] = fields[axis] + (tileBits + axis) / d;
      middle |= 1L << fields[axis + 1] - 1;
      for (int back = 0; back < 2; back++) {
        moves[2 * axis + back] = (1L - 2 * back) << fields[axis];
        ownBits[2 * axis + back] = (1L << fields[axis + 1]) - (1L << fields[axis]);
        strides[2 * axis + back] = (1 - 2 * back) * Disorder.stride(axis);
      }
    }
    origin = middle;
    sites = new long[point.agents()];
    codes = new long[point.agents()];
    place = new int[d];
  }

  /** Past d = 4 a walk touches only a few sites of a tile, so smaller ones waste less. */
  static int tileBits(int d) {
    return d <= 4 ? 12 : 10;
  }

  @Override
  public void reset() {
    tiles.reset();
    downSpins = originSpin < 0 ? 1 : 0;
    tiles.words()[(int) (origin >> 6)] = downSpins << origin;
    originDepartures = 0;
    Arrays.fill(sites, origin);
    Arrays.fill(codes, 0);
  }

  @Override
  void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; left -= 64) {
      long ifUp = upFlips.word(random);
      long ifDown = downFlips == null ? ifUp : downFlips.word(random);
      for (int done = 0; done < Math.min(left, 64); done += DIGITS) {
        int length = Math.min(left - done, DIGITS);
        long path;
        do {
          path = random.next() & FRACTION;
        } while ((path * paths & FRACTION) < rejected);
        if (disorder != null) {
          ifUp = quenchedFlips(agent, path, length, random) << done;
          ifDown = ifUp;
        }
        sites[agent] = walk(sites[agent], path, length, ifUp >>> done, (ifUp ^ ifDown) >>> done);
      }
    }
  }

  private long quenchedFlips(int agent, long path, int length, XoShiRo256PlusPlus random) {
    long flips = 0;
    long digits = path;
    for (int step = 0; step < length; step++) {
      flips |= disorder.toss(codes[agent], random.next()) << step;
      digits = (digits & FRACTION) * 2 * d;
      codes[agent] += strides[(int) (digits >>> FRACTION_BITS)];
    }
    return flips;
  }

  /**
   * Where only one of the two spins would flip, the outcome does not depend on the spin. So step i
   * clears the site's bit if bit i of {@code clears} is set, then flips it if that of {@code flips}
   * is.
   */
  private long walk(long start, long path, int length, long flips, long clears) {
    long site = start;
    long digits = path;
    long[] words = tiles.words();
    int change = 0;
    for (int step = 0; step < length; step++) {
      if (site == origin) {
        originDepartures++;
      }
      int word = (int) (site >>> 6);
      long before = words[word];
      long after = (before & ~((clears >>> step & 1) << site)) ^ (flips >>> step & 1) << site;
      words[word] = after;
      change += Long.bitCount(after) - Long.bitCount(before);
      digits = (digits & FRACTION) * (2 * d);
      int direction = (int) (digits >>> FRACTION_BITS);
      long next = site + moves[direction];
      if (((next ^ site) & ~ownBits[direction]) != 0) {
        long tile = tiles.neighbour((int) (site >>> tileBits), direction);
        next = tile << tileBits | (site ^ ownBits[direction]) & (1L << tileBits) - 1;
        words = tiles.words();
      }
      site = next;
    }
    downSpins += change;
    return site;
  }

  @Override
  public long downSpins() {
    return downSpins;
  }

  @Override
  public int downSpins(int[] start, int length) {
    int row = 0;
    for (int axis = 1; axis < d; axis++) {
      row |= locate(axis, start[axis]);
    }
    int down = 0;
    long tile = 0;
    for (int i = 0; i < length; i++) {
      int column = locate(0, start[0] + i);
      if (i == 0 || column == 0) {
        tile = tiles.find(place);
      }
      long site = tile << tileBits | row | column;
      down += tile < 0 ? 0 : (int) (tiles.words()[(int) (site >>> 6)] >>> site) & 1;
    }
    return down;
  }

  /** Sets one axis of {@link #place} and returns that axis's field of the address. */
  private int locate(int axis, int coordinate) {
    int bits = fields[axis + 1] - fields[axis];
    int fromCorner = coordinate + (1 << bits - 1);
    place[axis] = fromCorner >> bits;
    return (fromCorner & (1 << bits) - 1) << fields[axis];
  }

  @Override
  public long originDepartures() {
    return originDepartures;
  }
}
