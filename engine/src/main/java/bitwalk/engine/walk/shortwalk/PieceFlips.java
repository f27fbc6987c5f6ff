package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.random.Disorder;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws which sites each of the {@link Pieces} changes, with one of the {@link ByteCoins} for each.
 * After K departures an up spin has changed with chance q+ (1 + a + ... + a^(K-1)), where a = 1 -
 * q+ - q-, and a down spin likewise with q-.
 */
final class PieceFlips {
  /** By piece: 1 in the bytes of the sites that it leaves. */
  private static final long[] LEFT = new long[Pieces.COUNT];

  /** At 4 * piece + K - 1: 255 in the bytes of the sites that it leaves K times. */
  private static final long[] LEFT_SO_OFTEN = new long[Pieces.MOST_DEPARTURES * Pieces.COUNT];

  static {
    for (int piece = 0; piece < Pieces.COUNT; piece++) {
      for (int j = 0; j < 8 && Pieces.departures(piece, j) > 0; j++) {
        LEFT[piece] |= 1L << (8 * j);
        LEFT_SO_OFTEN[4 * piece + Pieces.departures(piece, j) - 1] |= 255L << (8 * j);
      }
    }
  }

  /** By leg: the sites that change if they are up, in the top bits of their bytes. */
  final long[] ofUp = new long[Legs.PAGE_LEGS];

  /** The same for sites that are down. It is the same array, unless the rates differ. */
  final long[] ofDown;

  private final FlipRates rates;
  private final Disorder disorder;
  private final boolean certain;
  private final int origin;

  /** Rates that are not quenched: the thresholds by spin (1 for down) and piece. */
  private final long[][] byPiece = new long[2][Pieces.COUNT];

  /**
   * Quenched rates: at 4 * site + K - 1, the thresholds of eight sites from there on. It covers the
   * sites from first up to end, and is shared by the realizations of a batch.
   */
  private final long[] bySite;

  private int first;
  private int end;
  private long batchKey;

  /** Sites are numbered from 0 up to twice the origin's number. */
  PieceFlips(FlipRates rates, int origin) {
    this.rates = rates;
    this.origin = origin;
    first = origin;
    end = origin;
    disorder = rates.disorder;
    bySite = new long[disorder == null ? 0 : Pieces.MOST_DEPARTURES * 2 * origin];
    certain = disorder == null && rates.plus() == 1 && rates.minus() == 1;
    ofDown = rates.plus() == rates.minus() ? ofUp : new long[Legs.PAGE_LEGS];
    if (disorder == null) {
      Arrays.setAll(byPiece[0], piece -> thresholds(piece, 0));
      Arrays.setAll(byPiece[1], piece -> thresholds(piece, 1));
    }
  }

  private long thresholds(int piece, int down) {
    long bytes = 0;
    for (int j = 0; j < 8; j++) {
      bytes |= (long) ByteCoins.threshold(chance(0, down, Pieces.departures(piece, j))) << (8 * j);
    }
    return bytes;
  }

  void draw(int[] places, int legs, XoShiRo256PlusPlus random) {
    if (certain) {
      for (int leg = 0; leg < legs; leg++) {
        ofUp[leg] = Pieces.DEPARTURES[Pieces.piece(places[leg])] << 7;
      }
      return;
    }
    if (disorder != null) {
      cover(places, legs);
    }
    ByteCoins.draw(ofUp, legs, random);
    if (ofDown != ofUp) {
      // Only one of a site's two tosses will count, so they may share their bits.
      System.arraycopy(ofUp, 0, ofDown, 0, legs);
      toss(ofDown, places, legs, 1, random);
    }
    toss(ofUp, places, legs, 0, random);
  }

  /** Ties are settled outside the two inner loops, which then keep all they need in registers. */
  private void toss(long[] sums, int[] places, int legs, int down, XoShiRo256PlusPlus random) {
    for (int leg = 0; leg < legs; leg++) {
      leg =
          disorder == null
              ? addByPiece(sums, places, byPiece[down], leg, legs)
              : addBySite(sums, places, bySite, leg, legs);
      if (leg < legs) {
        sums[leg] |= settle(ties(sums[leg], places[leg]), places[leg], down, random);
      }
    }
  }

  /** Adds the thresholds as far as the first leg with a tie, and returns that leg. */
  private static int addByPiece(long[] sums, int[] places, long[] byPiece, int from, int to) {
    for (int leg = from; leg < to; leg++) {
      int place = places[leg];
      long sum = sums[leg] + byPiece[Pieces.piece(place)];
      sums[leg] = sum;
      if (ties(sum, place) != 0) {
        return leg;
      }
    }
    return to;
  }

  private static int addBySite(long[] sums, int[] places, long[] bySite, int from, int to) {
    for (int leg = from; leg < to; leg++) {
      int place = places[leg];
      int site = 4 * Pieces.leftmost(place);
      int masks = 4 * Pieces.piece(place);
      long sum = sums[leg] + (bySite[site] & LEFT_SO_OFTEN[masks]);
      sum += bySite[site + 3] & LEFT_SO_OFTEN[masks + 3];
      sum += bySite[site + 1] & LEFT_SO_OFTEN[masks + 1];
      sum += bySite[site + 2] & LEFT_SO_OFTEN[masks + 2];
      sums[leg] = sum;
      if (ties(sum, place) != 0) {
        return leg;
      }
    }
    return to;
  }

  private static long ties(long sums, int place) {
    return ByteCoins.ties(sums, LEFT[Pieces.piece(place)]);
  }

  /** Those of the ties that change their site. */
  private long settle(long ties, int place, int down, XoShiRo256PlusPlus random) {
    long changed = 0;
    for (long rest = ties; rest != 0; rest &= rest - 1) {
      int j = Long.numberOfTrailingZeros(rest) >> 3;
      int departures = Pieces.departures(Pieces.piece(place), j);
      double chance = chance(code(Pieces.leftmost(place) + j), down, departures);
      changed |= rest & -rest & ByteCoins.settle(chance, random);
    }
    return changed;
  }

  /** Extends {@link #bySite} over the sites that the legs leave. */
  private void cover(int[] places, int legs) {
    if (batchKey != disorder.key(0)) {
      batchKey = disorder.key(0);
      first = origin;
      end = origin;
    }
    int least = origin << Pieces.BITS;
    int most = least;
    for (int leg = 0; leg < legs; leg++) {
      least = Math.min(least, places[leg]);
      most = Math.max(most, places[leg]);
    }
    // Each word is its neighbour's, shifted by a site. Eight shifts replace all that was there.
    for (; end < Pieces.leftmost(most) + 8; end++) {
      long thresholds = thresholdsOfSite(end);
      for (int k = 0, at = 4 * (end - 7); k < Pieces.MOST_DEPARTURES; k++) {
        bySite[at + k] = bySite[at + k - 4] >>> 8 | thresholds >>> (8 * k) << 56;
      }
    }
    while (first > Pieces.leftmost(least)) {
      long thresholds = thresholdsOfSite(--first);
      for (int k = 0, at = 4 * first; k < Pieces.MOST_DEPARTURES; k++) {
        bySite[at + k] = bySite[at + k + 4] << 8 | (thresholds >>> (8 * k) & 255);
      }
    }
  }

  /** Byte K - 1 is for K departures. */
  private long thresholdsOfSite(int site) {
    double rate = disorder.rate(code(site));
    double chance = 0;
    long thresholds = 0;
    for (int k = 0; k < Pieces.MOST_DEPARTURES; k++) {
      chance = oneMore(chance, rate, rate);
      thresholds |= (long) ByteCoins.threshold(chance) << (8 * k);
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
