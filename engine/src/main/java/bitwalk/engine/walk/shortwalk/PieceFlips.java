package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.line.LinePieces;
import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.RateTable;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws which sites each of the {@link LinePieces} changes, with one of the {@link ByteCoins} for
 * each. After K departures an up spin has changed with chance q+ (1 + a + ... + a^(K-1)), where a =
 * 1 - q+ - q-, and a down spin likewise with q-.
 */
final class PieceFlips {
  /** By piece: 1 in the bytes of the sites that it leaves. */
  private static final long[] LEFT = new long[LinePieces.COUNT];

  /** At 4 * piece + K - 1: 255 in the bytes of the sites that it leaves K times. */
  private static final long[] LEFT_SO_OFTEN =
      new long[LinePieces.MOST_DEPARTURES * LinePieces.COUNT];

  static {
    for (int piece = 0; piece < LinePieces.COUNT; piece++) {
      for (int j = 0; j < 8 && LinePieces.departures(piece, j) > 0; j++) {
        LEFT[piece] |= 1L << (8 * j);
        LEFT_SO_OFTEN[4 * piece + LinePieces.departures(piece, j) - 1] |= 255L << (8 * j);
      }
    }
  }

  /** By run: the sites that change if they are up, in the top bits of their bytes. */
  final long[] ofUp = new long[JumpRuns.PAGE_RUNS];

  /** The same for sites that are down. It is the same array, unless the rates differ. */
  final long[] ofDown;

  private final FlipRates rates;
  private final Disorder disorder;
  private final boolean certain;
  private final int origin;

  /** Rates that are not quenched: the thresholds by spin (1 for down) and piece. */
  private final long[][] byPiece = new long[2][LinePieces.COUNT];

  /**
   * Quenched rates: at 4 * site + K - 1, the thresholds of eight sites from there on. It covers the
   * sites from first up to end, and is shared by the realizations of a batch.
   */
  private final long[] bySite;

  private int first;
  private int end;

  /** Null until as many sites have been worked out as it takes to make this table of them. */
  private RateTable table;

  private int workedOut;

  /** Sites are numbered from 0 up to twice the origin's number. */
  PieceFlips(FlipRates rates, int origin) {
    this.rates = rates;
    this.origin = origin;
    first = end = origin;
    disorder = rates.disorder;
    bySite = new long[disorder == null ? 0 : LinePieces.MOST_DEPARTURES * 2 * origin];
    certain = disorder == null && rates.plus() == 1 && rates.minus() == 1;
    ofDown = rates.plus() == rates.minus() ? ofUp : new long[JumpRuns.PAGE_RUNS];
    if (disorder == null) {
      Arrays.setAll(byPiece[0], piece -> thresholds(piece, 0));
      Arrays.setAll(byPiece[1], piece -> thresholds(piece, 1));
    } else {
      disorder.onNewBatch(() -> first = end = origin);
    }
  }

  private long thresholds(int piece, int down) {
    long bytes = 0;
    for (int j = 0; j < 8; j++) {
      bytes |=
          (long) ByteCoins.threshold(chance(0, down, LinePieces.departures(piece, j))) << (8 * j);
    }
    return bytes;
  }

  void draw(int[] places, int runs, XoShiRo256PlusPlus random) {
    if (certain) {
      for (int run = 0; run < runs; run++) {
        ofUp[run] = LinePieces.leftOddly(LinePieces.piece(places[run]));
      }
      return;
    }
    if (disorder != null) {
      cover(places, runs);
    }
    ByteCoins.draw(ofUp, runs, random);
    if (ofDown != ofUp) {
      // Only one of a site's two tosses will count, so they may share their bits.
      System.arraycopy(ofUp, 0, ofDown, 0, runs);
      toss(ofDown, places, runs, 1, random);
    }
    toss(ofUp, places, runs, 0, random);
  }

  /** Ties are settled outside the two inner loops, which then keep all they need in registers. */
  private void toss(long[] sums, int[] places, int runs, int down, XoShiRo256PlusPlus random) {
    for (int run = 0; run < runs; run++) {
      run =
          disorder == null
              ? addByPiece(sums, places, byPiece[down], run, runs)
              : addBySite(sums, places, bySite, run, runs);
      if (run < runs) {
        sums[run] |= settle(ties(sums[run], places[run]), places[run], down, random);
      }
    }
  }

  /** Adds the thresholds as far as the first run with a tie, and returns that run. */
  private static int addByPiece(long[] sums, int[] places, long[] byPiece, int from, int to) {
    for (int run = from; run < to; run++) {
      int place = places[run];
      long sum = sums[run] + byPiece[LinePieces.piece(place)];
      sums[run] = sum;
      if (ties(sum, place) != 0) {
        return run;
      }
    }
    return to;
  }

  private static int addBySite(long[] sums, int[] places, long[] bySite, int from, int to) {
    for (int run = from; run < to; run++) {
      int place = places[run];
      int site = 4 * LinePieces.leftmost(place);
      int masks = 4 * LinePieces.piece(place);
      long sum = sums[run] + (bySite[site] & LEFT_SO_OFTEN[masks]);
      sum += bySite[site + 3] & LEFT_SO_OFTEN[masks + 3];
      sum += bySite[site + 1] & LEFT_SO_OFTEN[masks + 1];
      sum += bySite[site + 2] & LEFT_SO_OFTEN[masks + 2];
      sums[run] = sum;
      if (ties(sum, place) != 0) {
        return run;
      }
    }
    return to;
  }

  private static long ties(long sums, int place) {
    return ByteCoins.ties(sums, LEFT[LinePieces.piece(place)]);
  }

  /** Those of the ties that change their site. */
  private long settle(long ties, int place, int down, XoShiRo256PlusPlus random) {
    long changed = 0;
    for (long rest = ties; rest != 0; rest &= rest - 1) {
      int j = Long.numberOfTrailingZeros(rest) >> 3;
      int departures = LinePieces.departures(LinePieces.piece(place), j);
      double chance = chance(code(LinePieces.leftmost(place) + j), down, departures);
      changed |= rest & -rest & ByteCoins.settle(chance, random);
    }
    return changed;
  }

  /** Extends {@link #bySite} over the sites that the runs leave. */
  private void cover(int[] places, int runs) {
    int least = origin << LinePieces.BITS;
    int most = least;
    for (int run = 0; run < runs; run++) {
      least = Math.min(least, places[run]);
      most = Math.max(most, places[run]);
    }
    // Each word is its neighbour's, shifted by a site. Eight shifts replace all that was there.
    for (; end < LinePieces.leftmost(most) + 8; end++) {
      long thresholds = thresholdsOfSite(end);
      for (int k = 0, at = 4 * (end - 7); k < LinePieces.MOST_DEPARTURES; k++) {
        bySite[at + k] = bySite[at + k - 4] >>> 8 | thresholds >>> (8 * k) << 56;
      }
    }
    while (first > LinePieces.leftmost(least)) {
      long thresholds = thresholdsOfSite(--first);
      for (int k = 0, at = 4 * first; k < LinePieces.MOST_DEPARTURES; k++) {
        bySite[at + k] = bySite[at + k + 4] << 8 | (thresholds >>> (8 * k) & 255);
      }
    }
  }

  private int thresholdsOfSite(int site) {
    if (table == null && ++workedOut > 5000) {
      // Around 1/2 the chances are so flat that their rounding goes both ways.
      table =
          new RateTable(
              disorder, 14, q -> Math.abs(q - 0.5) < 1e-3 ? RateTable.OPEN : thresholds(q));
    }
    int held = table == null ? RateTable.OPEN : table.byHash(disorder.key(code(site)));
    return held == RateTable.OPEN ? thresholds(disorder.rate(code(site))) : held;
  }

  /** Byte K - 1 is for K departures. */
  private static int thresholds(double rate) {
    double chance = 0;
    int thresholds = 0;
    for (int k = 0; k < LinePieces.MOST_DEPARTURES; k++) {
      chance = oneMore(chance, rate, rate);
      thresholds |= ByteCoins.threshold(chance) << (8 * k);
    }
    return thresholds;
  }

  /** The chance that so many departures change a site. */
  private double chance(long code, int down, int departures) {
    double out = rates.of(code, down);
    double back = disorder == null ? rates.of(code, 1 - down) : out;
    double chance = 0;
    for (int k = 0; k < departures; k++) {
      chance = oneMore(chance, out, back);
    }
    return chance;
  }

  private static double oneMore(double chance, double out, double back) {
    return out + (1 - out - back) * chance;
  }

  private long code(int site) {
    return (site - origin) * Disorder.stride(0);
  }
}
