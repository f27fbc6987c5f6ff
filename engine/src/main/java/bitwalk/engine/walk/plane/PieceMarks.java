package bitwalk.engine.walk.plane;

import java.util.Arrays;

/**
 * What a piece of eight steps does to the {@link Strips}. The sites it leaves lie within 3.5 in u
 * and v of the middle of its fourth step. That is a box of 8 rows by 5 columns, which fits a word.
 * Each half of the piece looks up its own marks in that box.
 *
 * <p>Eight coins say which departures are marked. Coins 2k and 2k + 1 belong to the two ends of
 * step 2k, in the order of their v, which is the order in which a {@link RateMap} holds them.
 */
final class PieceMarks {
  /** Flags: the piece starts on an odd site; a site that is marked twice stays marked. */
  static final int ODD = 1 << 12;

  static final int UNION = 1 << 13;

  private static final int SECOND_HALF = 1 << 14;

  /** At flags | four coins << 8 | steps 0 to 3, or for the second half steps 3 to 6. */
  private static final long[] MARKS = new long[2 * SECOND_HALF];

  /** At steps 0 to 3, the move to the box's corner. At 256 + steps 3 to 7, the move on from it. */
  private static final int[] MOVES = new int[256 + 1024];

  static {
    Arrays.setAll(MARKS, PieceMarks::marks);
    for (int steps = 0; steps < 256; steps++) {
      MOVES[steps] = place(corner(steps), corner(steps >> 1) >> 1);
    }
    for (int steps = 0; steps < 1024; steps++) {
      int piece = steps << 6;
      MOVES[256 + steps] = place(after(piece, 8), after(piece >> 1, 8) / 2) - toCorner(piece);
    }
  }

  private PieceMarks() {}

  /** Holds both the column and the site's bit, in such a way that a move is one addition. */
  static int place(int u, int column) {
    return (column << 12) + 8 * u + column;
  }

  /** The change of u over the first so many steps. Shifted by a bit, the steps give that of v. */
  static int after(int steps, int count) {
    return 2 * Integer.bitCount(steps & 0x5555 & ((1 << (2 * count)) - 1)) - count;
  }

  private static int corner(int steps) {
    return Math.min(after(steps, 3), after(steps, 4)) - 3;
  }

  /** The coin of the site that a step leaves, and likewise the step of a coin. */
  private static int coin(int piece, int step) {
    return step ^ (~piece >> (2 * (step & 6) + 1) & 1);
  }

  /** The coins of the first so many departures. */
  static int firstCoins(int piece, int count) {
    return count % 2 == 0 ? (1 << count) - 1 : (1 << (count - 1)) - 1 | 1 << coin(piece, count - 1);
  }

  private static long marks(int index) {
    int first = index < SECOND_HALF ? 0 : 4;
    int piece = (index & 255) << (first == 0 ? 0 : 6);
    int coins = index >> 8 & 15;
    int lowest = coins & -coins;
    if (coins != lowest) {
      return join(
          (index & UNION) != 0,
          MARKS[index - (lowest << 8)],
          MARKS[index - ((coins - lowest) << 8)]);
    }
    if (coins == 0) {
      return 0;
    }
    int step = coin(piece, first + Integer.numberOfTrailingZeros(coins));
    int row = after(piece, step) - corner(piece);
    int v = after(piece >> 1, step) + (index & ODD) / ODD;
    return 1L << (8 * row + (v >> 1) - (corner(piece >> 1) >> 1));
  }

  static long join(boolean union, long marks, long more) {
    return union ? marks | more : marks ^ more;
  }

  /** The marks of the first half, given flags | its coins << 8. */
  static long firstHalf(int table, int piece) {
    return MARKS[table + (piece & 255)];
  }

  static long secondHalf(int table, int piece) {
    return MARKS[SECOND_HALF + table + (piece >> 6 & 255)];
  }

  static int toCorner(int piece) {
    return MOVES[piece & 255];
  }

  static int fromCorner(int piece) {
    return MOVES[256 + (piece >> 6 & 1023)];
  }
}
