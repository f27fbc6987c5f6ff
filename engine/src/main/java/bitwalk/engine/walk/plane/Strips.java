package bitwalk.engine.walk.plane;

import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.CoinTable;
import java.lang.invoke.MethodHandles;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * A window in which a path marks the sites it leaves, eight steps at a time. A {@link StripFold}
 * then applies the marks.
 *
 * <p>Strip k is a string of bits for the columns 4k to 4k + 7, so the box of one of the {@link
 * PieceMarks} always fits two words of one strip. A site lies in two strips, and in both it has bit
 * 8u + column, as in the {@link RotatedLattice}. So folding the window into that takes no shifts.
 */
final class Strips {
  /** The distance between two strips, of which each takes the first 64 words. */
  private static final int STRIP = 256;

  private static final long LOW_NIBBLES = 0x0f0f0f0f0f0f0f0fL;

  private static final StepLoop MARK_SURE = new StepLoop(MethodHandles.lookup(), "markSure");
  private static final StepLoop MARK_TOSSED = new StepLoop(MethodHandles.lookup(), "markTossed");

  /** A byte for each piece of the path, to be filled before {@link #markSome}. */
  final byte[] coins = new byte[PlanePath.MAX_STEPS / 8 + 4];

  /**
   * The last index picks a word's index from a place's bits from 6 on. Masking with the length less
   * one also spares the JIT a check of bounds, and the registers that the check ties up.
   */
  private final long[] words = new long[63 * STRIP + 64];

  private final PlanePath path;

  /** Whether a site that is marked twice stays marked. */
  private final boolean union;

  Strips(PlanePath path, boolean union) {
    this.path = path;
    this.union = union;
  }

  /** Marks every departure of a path that starts at (u, v) of the window. */
  void markAll(int u, int v) {
    int sure = path.length / 8;
    coins[sure] = -1;
    dropCoinsPastTheEnd();
    int place =
        MARK_SURE.run(words, path.steps, coins, sure, PieceMarks.place(u, v >> 1), flags(v));
    markPieces(words, path.steps, coins, sure, path.pieces(), place, flags(v));
  }

  /** Marks each with a coin's chance, or all if there is none. */
  void mark(CoinTable acts, int u, int v, XoShiRo256PlusPlus random) {
    if (acts == null) {
      markAll(u, v);
    } else {
      acts.toss(coins, 0, path.pieces(), random);
      markSome(u, v);
    }
  }

  /** Marks those whose {@link #coins} show heads. */
  void markSome(int u, int v) {
    dropCoinsPastTheEnd();
    MARK_TOSSED.run(words, path.steps, coins, path.pieces(), PieceMarks.place(u, v >> 1), flags(v));
  }

  private int flags(int v) {
    return (v & 1) * PieceMarks.ODD + (union ? PieceMarks.UNION : 0);
  }

  private void dropCoinsPastTheEnd() {
    int whole = path.length / 8;
    coins[whole] &=
        (byte) PieceMarks.firstCoins(Bytes.getChar(path.steps, 2 * whole), path.length % 8);
  }

  static int markSure(long[] words, byte[] steps, byte[] coins, int pieces, int start, int flags) {
    boolean union = flags >= PieceMarks.UNION;
    // The mask shows the JIT that the tables need no checks of bounds.
    int table = (flags & (PieceMarks.ODD | PieceMarks.UNION)) + (15 << 8);
    int place = start;
    for (int i = 0; i < 2 * pieces; i += 2) {
      place = mark(union, words, place, Bytes.getChar(steps, i), table, table);
    }
    return place;
  }

  static int markTossed(
      long[] words, byte[] steps, byte[] coins, int pieces, int start, int flags) {
    return markPieces(words, steps, coins, 0, pieces, start, flags);
  }

  private static int markPieces(
      long[] words, byte[] steps, byte[] coins, int from, int to, int start, int flags) {
    boolean union = flags >= PieceMarks.UNION;
    int table = flags & (PieceMarks.ODD | PieceMarks.UNION);
    int place = start;
    for (int i = from; i < to; i++) {
      int first = table + ((coins[i] & 15) << 8);
      int second = table + ((coins[i] & 240) << 4);
      place = mark(union, words, place, Bytes.getChar(steps, 2 * i), first, second);
    }
    return place;
  }

  private static int mark(
      boolean union, long[] words, int start, int piece, int first, int second) {
    long marks =
        PieceMarks.join(
            union, PieceMarks.firstHalf(first, piece), PieceMarks.secondHalf(second, piece));
    int corner = start + PieceMarks.toCorner(piece);
    int word = corner >> 6 & (words.length - 1);
    int next = (word + 1) & (words.length - 1);
    long low = marks << corner;
    words[word] = PieceMarks.join(union, words[word], low);
    words[next] = PieceMarks.join(union, words[next], Long.rotateLeft(marks, corner) ^ low);
    return corner + PieceMarks.fromCorner(piece);
  }

  /** The first and last group of the window that a path from v may have marked. */
  int firstGroup(int v) {
    return (v + path.leastV) >> 4;
  }

  /** A group clears the strip that it shares with the one before, so the last shares no marks. */
  int lastGroup(int v) {
    return (v + path.mostV + 8) >> 4;
  }

  /** Empties a word of an even strip, with the halves of its two neighbours. Groups must rise. */
  long take(int band, int group) {
    int word = 2 * group * STRIP + band;
    long own = words[word];
    long sides = (words[word - STRIP] & LOW_NIBBLES) | (words[word + STRIP] & ~LOW_NIBBLES);
    words[word - STRIP] = 0;
    words[word] = 0;
    return PieceMarks.join(union, own, sides);
  }
}
