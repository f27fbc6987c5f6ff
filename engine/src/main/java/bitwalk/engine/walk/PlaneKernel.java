package bitwalk.engine.walk;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Observable;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 2 with symmetric or quenched rates, four steps to a look-up. Whether a departure flips its
 * site does not depend on the spin, so a path's flips are the XOR of the flips of its pieces. On a
 * {@link Plane}, u and v are independent walks: in a word of 32 steps, bit 2 i raises or lowers u
 * and bit 2 i + 1 does so for v.
 *
 * <p>The departures of four steps fit in 4 rows by 4 columns, which is one word of the plane's
 * layout with 4 columns to spare. They are gathered in a window that has a word for every row and
 * every fourth column, so that each piece is one XOR, and the window is folded into the plane when
 * the agent stops or nears its edge.
 */
final class PlaneKernel extends JumpKernel {
  /** The window's rows and columns. A place in it is row << SIDE_BITS | column. */
  private static final int SIDE_BITS = 8;

  private static final int SIDE = 1 << SIDE_BITS;
  private static final int ROW_WORDS = SIDE / 4;

  /** 32 steps from nearer the window's edge than this could leave it, or its fold could. */
  private static final int MARGIN = 40;

  private static final long U_BITS = 0x5555555555555555L;
  private static final long LOW_NIBBLES = 0x0f0f0f0f0f0f0f0fL;

  /**
   * The flips of a piece, at parity << 10 | coins << 6 | its first three steps. They are laid out
   * from a corner that is 2 rows and columns back from an even site, or 1 from an odd one.
   */
  private static final long[] FLIPS = flips();

  /** The change of place over four steps. */
  private static final int[] MOVES = moves();

  /** The change of site code over one step: -x, +y, -y or +x. */
  private static final long[] STRIDES = {
    -Disorder.stride(0), Disorder.stride(1), -Disorder.stride(1), Disorder.stride(0)
  };

  private final Plane plane = new Plane();
  private final long[] window = new long[SIDE * ROW_WORDS];
  private final long[] band = new long[SIDE / 8];
  private final int originSpin;
  private final boolean countsDepartures;
  private final Coin coin;
  private final Disorder disorder;
  private final int[] us;
  private final int[] vs;
  private long originDepartures;

  PlaneKernel(Experiment experiment, Disorder disorder) {
    super(experiment.point());
    this.disorder = disorder;
    originSpin = experiment.point().originSpin();
    countsDepartures =
        experiment.measurements().histograms().contains(Observable.ORIGIN_DEPARTURES);
    coin =
        new Coin(experiment.point().coupling() instanceof Coupling.Symmetric rate ? rate.q() : 0);
    us = new int[experiment.point().agents()];
    vs = new int[us.length];
  }

  private static long[] flips() {
    long[] flips = new long[1 << 11];
    for (int piece = 0; piece < flips.length; piece++) {
      int u = 4 - (piece >> 10);
      int v = u;
      for (int step = 0; step < 4; step++) {
        flips[piece] ^= (long) (piece >> 6 + step & 1) << 8 * u + v / 2;
        u += 2 * (piece >> 2 * step & 1) - 1;
        v += 2 * (piece >> 2 * step + 1 & 1) - 1;
      }
    }
    return flips;
  }

  private static int[] moves() {
    int[] moves = new int[256];
    Arrays.setAll(
        moves, s -> (Integer.bitCount(s & 0x55) - 2) * SIDE + Integer.bitCount(s & 0xaa) - 2);
    return moves;
  }

  @Override
  public void reset() {
    plane.reset(originSpin);
    Arrays.fill(us, Plane.ORIGIN);
    Arrays.fill(vs, Plane.ORIGIN);
    originDepartures = 0;
  }

  @Override
  void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; ) {
      left = fillWindow(agent, left, random);
    }
  }

  /** Jumps until the agent nears the window's edge, folds it, and returns the jumps left. */
  private int fillWindow(int agent, int count, XoShiRo256PlusPlus random) {
    int u = us[agent];
    int v = vs[agent];
    int parity = u & 1;
    int firstRow = ((u >> 1) - SIDE / 2) & -8;
    int firstColumn = ((v >> 1) - SIDE / 2) & -8;
    // The corner of a piece that starts at (u, v) is in row (u - uZero) / 2 of the window.
    int uZero = 2 * firstRow + 4 - parity;
    int vZero = 2 * firstColumn + 4 - parity;
    int top = (u - uZero) >> 1;
    int bottom = top;
    int leftmost = (v - vZero) >> 1;
    int rightmost = leftmost;
    int left = count;
    long coins = 0;
    while (left > 0
        && Math.min(top, leftmost) > MARGIN
        && Math.max(bottom, rightmost) < SIDE - MARGIN) {
      int length = Math.min(left, 32);
      long steps = random.next() & -1L >>> -2 * length;
      if (disorder != null) {
        coins = quenchedCoins(u, v, steps, length, random);
      } else {
        coins = ((count - left) & 32) == 0 ? coin.word(random) : coins >>> 32;
      }
      if (countsDepartures) {
        countOriginDepartures(u, v, steps, length);
      }
      int place = ((u - uZero) >> 1) * SIDE + ((v - vZero) >> 1);
      gather(place, parity, steps, (int) coins & -1 >>> -length);
      u += 2 * Long.bitCount(steps & U_BITS) - length;
      v += 2 * Long.bitCount(steps & ~U_BITS) - length;
      left -= length;
      top = Math.min(top, (u - uZero) >> 1);
      bottom = Math.max(bottom, (u - uZero) >> 1);
      leftmost = Math.min(leftmost, (v - vZero) >> 1);
      rightmost = Math.max(rightmost, (v - vZero) >> 1);
    }
    us[agent] = u;
    vs[agent] = v;
    // Between two sites 32 steps apart, a path strays at most 8 rows or columns beyond them.
    int stray = Math.min(8, count / 4 + 1);
    int fromGroup = (leftmost - stray) >> 3;
    int groups = ((rightmost + stray + 3) >> 3) - fromGroup + 1;
    for (int b = (top - stray) >> 2; b <= (bottom + stray + 3) >> 2; b++) {
      fold(4 * b * ROW_WORDS + 2 * fromGroup, groups);
      plane.flip((firstRow >> 2) + b, (firstColumn >> 3) + fromGroup, band, groups);
    }
    return left;
  }

  private void gather(int start, int parity, long steps, int coins) {
    long[] cells = window;
    int place = start;
    for (int piece = 0; piece < 8; piece++) {
      int four = (int) (steps >>> 8 * piece) & 255;
      long flips = FLIPS[(parity << 10 | (coins >>> 4 * piece & 15) << 6 | four & 63) & 2047];
      cells[place >> 2] ^= flips << (place & 3);
      place += MOVES[four];
    }
  }

  /** Empties four rows of the window into {@link #band}, and what hangs over into the fifth. */
  private void fold(int firstWord, int groups) {
    long overhang = 0;
    for (int group = 0; group < groups; group++) {
      long aligned = foldRows(firstWord + 2 * group);
      long straddling = foldRows(firstWord + 2 * group + 1);
      band[group] = overhang ^ aligned ^ (straddling & LOW_NIBBLES) << 4;
      overhang = straddling >>> 4 & LOW_NIBBLES;
    }
  }

  private long foldRows(int word) {
    long row0 = window[word];
    long row1 = window[word + ROW_WORDS];
    long row2 = window[word + 2 * ROW_WORDS];
    long row3 = window[word + 3 * ROW_WORDS];
    window[word] = 0;
    window[word + ROW_WORDS] = 0;
    window[word + 2 * ROW_WORDS] = 0;
    window[word + 3 * ROW_WORDS] = 0;
    window[word + 4 * ROW_WORDS] ^= row1 >>> 48 ^ row2 >>> 32 ^ row3 >>> 16;
    return row0 ^ row1 << 16 ^ row2 << 32 ^ row3 << 48;
  }

  private long quenchedCoins(int u, int v, long steps, int length, XoShiRo256PlusPlus random) {
    long code = ((u + v) / 2 - Plane.ORIGIN) * STRIDES[3] + (u - v) / 2 * STRIDES[1];
    long coins = 0;
    for (int step = 0; step < length; step++) {
      coins |= disorder.toss(code, random.next()) << step;
      code += STRIDES[(int) (steps >>> 2 * step) & 3];
    }
    return coins;
  }

  private void countOriginDepartures(int u, int v, long steps, int length) {
    int du = u - Plane.ORIGIN;
    int dv = v - Plane.ORIGIN;
    for (int step = 0; Math.max(Math.abs(du), Math.abs(dv)) < length - step; step++) {
      originDepartures += (du | dv) == 0 ? 1 : 0;
      du += 2 * (int) (steps >>> 2 * step & 1) - 1;
      dv += 2 * (int) (steps >>> 2 * step + 1 & 1) - 1;
    }
  }

  @Override
  public long downSpins() {
    return plane.downSpins();
  }

  @Override
  public int downSpins(int[] start, int length) {
    int down = 0;
    for (int i = 0; i < length; i++) {
      down += plane.down(start[0] + i, start[1]);
    }
    return down;
  }

  @Override
  public long originDepartures() {
    return originDepartures;
  }
}
