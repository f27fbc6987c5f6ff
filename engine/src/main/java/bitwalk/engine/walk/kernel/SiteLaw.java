package bitwalk.engine.walk.kernel;

import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.Streams;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws a spin after K departures in one go. With a = 1 - q+ - q-, an up spin has changed with
 * probability q+ (1 + a + ... + a^(K-1)), and a down spin likewise with q-.
 *
 * <p>A table holds bounds on that chance for each K and kind of site: its spin, or for quenched
 * rates the top bits of its hash. A 15-bit draw outside the bounds settles the matter. Only one
 * between them needs the chance itself, and more random bits.
 */
public final class SiteLaw {
  private static final int DRAWS = 1 << 15;
  private static final int HASH_BITS = 7;

  /** K from this on shares the table's last two rows, one for each parity. */
  private static final int LAST_ROW = 254;

  private final Disorder disorder;
  private final FlipRates rates;
  private final int kindBits;

  /** At row << kindBits | kind: the first draw in doubt, and above it the number of such draws. */
  private final int[] doubts;

  public SiteLaw(FlipRates rates) {
    this.rates = rates;
    disorder = rates.disorder;
    kindBits = disorder == null ? 1 : HASH_BITS;
    doubts = new int[256 << kindBits];
    for (int kind = 0; kind < 1 << kindBits; kind++) {
      if (disorder == null) {
        double out = rates.of(0, kind);
        double back = rates.of(0, 1 - kind);
        tabulate(kind, out, back, out, back);
      } else {
        double least = disorder.least(kind, HASH_BITS);
        double most = disorder.most(kind, HASH_BITS);
        tabulate(kind, least, least, most, most);
      }
    }
  }

  /**
   * Bounds the chance between two pairs of rates. It is monotonic in a on either side of 0, and in
   * K of one parity, so its extremes are at the ends or at its equilibrium value, where a^K = 0.
   */
  private void tabulate(int kind, double out1, double back1, double out2, double back2) {
    double a1 = 1 - out1 - back1;
    double a2 = 1 - out2 - back2;
    double equilibrium = out2 == 0 ? 0 : out2 / (out2 + back2);
    double chance1 = 0;
    double chance2 = 0;
    for (int k = 0; k < 256; k++) {
      boolean relaxes = a1 * a2 < 0 || (k >= LAST_ROW && (a1 != a2 || Math.abs(a1) < 1));
      double third = relaxes ? equilibrium : chance1;
      // The margins outweigh the rounding.
      int low = (int) (DRAWS * Math.min(third, Math.min(chance1, chance2)) - 1e-6);
      int high = (int) (DRAWS * Math.max(third, Math.max(chance1, chance2)) + 1e-6);
      doubts[k << kindBits | kind] = (Math.min(high + 1, DRAWS) - low) << 16 | low;
      chance1 = out1 + a1 * chance1;
      chance2 = out2 + a2 * chance2;
    }
  }

  /** The row for so many departures. Up to 255 it is their number. */
  public static int row(int departures) {
    return Math.min(departures, LAST_ROW + (departures & 1));
  }

  /**
   * The 15-bit draws below the result's low half flip the site, and the high half says how many
   * more are for {@link #flipInDoubt}.
   */
  public int bounds(int row, int kind) {
    return doubts[row << kindBits | kind];
  }

  /** The kind of the quenched site with that key. Any other site's kind is 1 if it is down. */
  public static int kind(long key) {
    return (int) (Streams.mixTop(key) >>> (64 - HASH_BITS));
  }

  /** A draw known to be between the bounds is uniform between them, so it may be made anew. */
  public long flipInDoubt(long code, int down, int departures, XoShiRo256PlusPlus random) {
    double out = rates.of(code, down);
    double back = disorder == null ? rates.of(code, 1 - down) : out;
    int kind = disorder == null ? down : kind(disorder.key(code));
    int doubt = bounds(row(departures), kind);
    double excess = (doubt >>> 16) * Streams.unit(random.next());
    return excess < DRAWS * chance(out, back, departures) - (char) doubt ? 1 : 0;
  }

  /** Sums the series by doubling, which keeps the digits of tiny rates. */
  private static double chance(double out, double back, int departures) {
    double a = 1 - out - back;
    double series = 0;
    double power = 1;
    for (int place = 31 - Integer.numberOfLeadingZeros(departures); place >= 0; place--) {
      int bit = departures >> place & 1;
      series = series * (1 + power) + bit * power * power;
      power *= power * (bit * a + (1 - bit));
    }
    return out * series;
  }
}
