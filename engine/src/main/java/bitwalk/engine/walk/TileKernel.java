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
 *
 * <p>A step is a byte. Its low four bits are the direction: twice the axis, plus 1 to go back. Bit
 * 4 says whether it would flip an up spin and bit 5 whether it would flip a down one.
 */
final class TileKernel extends JumpKernel {
  private static final int BUFFER = 1024;
  private static final long FRACTION = (1L << 60) - 1;
  private static final long LOW_BITS = 0x0101010101010101L;

  /** A direction that always seems to leave the tile. It marks the end of the steps. */
  private static final byte STOP = 15;

  private final int d;
  private final int originSpin;
  private final int tileBits;
  private final Tiles tiles;
  private final Disorder disorder;

  /** The chances that an up and a down spin flip; the second is null unless asymmetric. */
  private final Coin upFlips;

  private final Coin downFlips;

  /** Every path of four steps, one direction a byte. */
  private final int[] paths;

  /** By axis: where its field starts, with the end of the last field added. */
  private final int[] fields;

  /** By direction: the change of address, and the address bits that it may not change. */
  private final int[] moves = new int[32];

  private final byte[] steps = new byte[BUFFER + 1];
  private final long[] trail = new long[BUFFER + 1];
  private final long origin;
  private final long[] sites;
  private final long[] codes;
  private final int[] place;
  private final boolean countsDepartures;
  private long originDepartures;

  TileKernel(Point point, boolean countsDepartures, Disorder disorder) {
    super(point);
    this.disorder = disorder;
    this.countsDepartures = countsDepartures;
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
    int n = 2 * d;
    paths = new int[n * n * n * n];
    Arrays.setAll(paths, i -> i / n / n / n | i / n / n % n << 8 | i / n % n << 16 | i % n << 24);
    fields = new int[d + 1];
    long middle = 0;
    for (int axis = 0; axis < d; axis++) {
      fields[axis + 1] = fields[axis] + (tileBits + axis) / d;
      middle |= 1L << fields[axis + 1] - 1;
      for (int back = 0; back < 2; back++) {
        moves[2 * axis + back] = (1 - 2 * back) << fields[axis];
        moves[16 + 2 * axis + back] = ~((1 << fields[axis + 1]) - (1 << fields[axis]));
      }
    }
    moves[STOP] = 1;
    moves[16 + STOP] = -1;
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
    tiles.words()[(int) (origin >> 6)] = (originSpin < 0 ? 1L : 0) << origin;
    tiles.touch(0);
    originDepartures = 0;
    Arrays.fill(sites, origin);
    Arrays.fill(codes, 0);
  }

  @Override
  void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; left -= BUFFER) {
      int length = Math.min(left, BUFFER);
      drawDirections(length, random);
      walk(sites[agent], length);
      sites[agent] = trail[length];
      if (disorder == null) {
        tossCoins(length, random);
      } else {
        codes[agent] = tossQuenched(codes[agent], length, random);
      }
      if (downFlips == null) {
        flipEither(tiles.words(), trail, steps, length);
      } else {
        flipBySpin(tiles.words(), trail, steps, length);
      }
      for (int i = 0; countsDepartures && i < length; i++) {
        originDepartures += trail[i] == origin ? 1 : 0;
      }
    }
  }

  /** Sixteen directions are the base-2d digits of a 60-bit fraction, made exact as by Lemire. */
  private void drawDirections(int length, XoShiRo256PlusPlus random) {
    long base = paths.length;
    long all = base * base * base * base;
    long rejected = (FRACTION + 1) % all;
    for (int offset = 0; offset < length; offset += 16) {
      long digits;
      do {
        digits = random.next();
      } while ((digits * all & FRACTION) < rejected);
      for (int i = 0; i < 16; i += 4) {
        digits &= FRACTION;
        Bytes.putInt(steps, offset + i, paths[(int) Math.multiplyHigh(digits, base << 4)]);
        digits *= base;
      }
    }
  }

  private void tossCoins(int length, XoShiRo256PlusPlus random) {
    for (int offset = 0; offset < length; offset += 64) {
      long ifUp = upFlips.word(random);
      long ifDown = downFlips == null ? ifUp : downFlips.word(random);
      for (int i = 0; i < 8; i++) {
        long coins = (ifUp >>> i & LOW_BITS) << 4 | (ifDown >>> i & LOW_BITS) << 5;
        Bytes.putLong(steps, offset + 8 * i, Bytes.getLong(steps, offset + 8 * i) | coins);
      }
    }
  }

  private long tossQuenched(long start, int length, XoShiRo256PlusPlus random) {
    long code = start;
    for (int i = 0; i < length; i++) {
      int direction = steps[i];
      double margin = Streams.unit(random.next()) - disorder.rate(code);
      steps[i] = (byte) (direction | 0x30 & Double.doubleToRawLongBits(margin) >> 63);
      code += (1 - 2 * (direction & 1)) * Disorder.stride(direction >> 1);
    }
    return code;
  }

  /** Notes in {@link #trail} the sites that the steps leave, and last the one they end on. */
  private void walk(long start, int length) {
    tiles.touch((int) (start >>> tileBits));
    trail[0] = start;
    steps[length] = STOP;
    for (int i = walkInTile(trail, steps, moves, 0);
        i < length;
        i = walkInTile(trail, steps, moves, i + 1)) {
      long tile = tiles.neighbour((int) (trail[i] >>> tileBits), steps[i]);
      tiles.touch((int) tile);
      trail[i + 1] = tile << tileBits | (trail[i] ^ ~moves[16 + steps[i]]) & (1L << tileBits) - 1;
    }
  }

  /** Returns the first step that would leave the tile. */
  private static int walkInTile(long[] trail, byte[] steps, int[] moves, int from) {
    long site = trail[from];
    int i = from;
    while (true) {
      int direction = steps[i];
      long next = site + moves[direction];
      if (((next ^ site) & moves[16 + direction]) != 0) {
        return i;
      }
      site = next;
      trail[++i] = site;
    }
  }

  private static void flipEither(long[] words, long[] trail, byte[] steps, int length) {
    for (int i = 0; i < length; i++) {
      words[(int) (trail[i] >>> 6)] ^= (long) (steps[i] >> 5) << trail[i];
    }
  }

  private static void flipBySpin(long[] words, long[] trail, byte[] steps, int length) {
    for (int i = 0; i < length; i++) {
      int word = (int) (trail[i] >>> 6);
      long flips = ~words[word] & -(steps[i] >> 4 & 1) | words[word] & -(steps[i] >> 5);
      words[word] ^= flips & 1L << trail[i];
    }
  }

  @Override
  public long downSpins() {
    return tiles.ones();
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
