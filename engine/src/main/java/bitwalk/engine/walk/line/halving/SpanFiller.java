package bitwalk.engine.walk.line.halving;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.line.Line;
import bitwalk.engine.walk.random.Coin;
import bitwalk.engine.walk.random.Disorder;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws the spins of a span, 64 at a time. Those that relax are at equilibrium.
 *
 * <p>A site of rate 1 never relaxes: it shows the parity of its departures. But the parities of a
 * site's left and right returns are fair coins, to within 2^-visits. So a span's parities are
 * uniform, but for their sums over its even and over its odd sites, which its totals fix. A single
 * site of another rate hides its sum.
 */
final class SpanFiller {
  /** The crossings from which a parity is fair to a double's last bit. */
  static final int FAIR_PARITY = 53;

  private static final long EVEN_BITS = 0x5555555555555555L;

  private final Line line;
  private final Disorder disorder;
  private final RateBands bands;

  /** Shows heads for a down spin at equilibrium. It is null if that is a fair coin. */
  private final Coin equilibrium;

  /** Whether the sites differ in these two masks, which then hold for the word being filled. */
  private final boolean mixed;

  private long frozen;
  private long certain;

  /** The bands are null unless the rates are quenched. */
  SpanFiller(Line line, FlipRates rates, RateBands bands) {
    this.line = line;
    this.bands = bands;
    disorder = rates.disorder;
    if (bands == null) {
      double plus = rates.plus();
      double minus = rates.minus();
      equilibrium = plus == minus ? null : new Coin(plus / (plus + minus));
      frozen = plus + minus == 0 ? -1 : 0;
      certain = plus == 1 && minus == 1 ? -1 : 0;
      mixed = false;
    } else {
      equilibrium = null;
      mixed = bands.frozenBelow > 0 || bands.certainFrom < RateBands.RANKS;
    }
  }

  /**
   * Fills the sites {@code from} to {@code to}, which the line must have room for.
   *
   * @param outer the departures from the first site, the third and so on
   * @param inner those from the sites between them
   */
  void fill(int from, int to, long outer, long inner, XoShiRo256PlusPlus random) {
    long parities = 0;
    long hidden = 0;
    long sites = -1L << from;
    for (int word = from >> 6; word <= to >> 6; word++, sites = -1) {
      sites &= word == to >> 6 ? -1L >>> ~to : -1;
      if (mixed) {
        classify(word);
      }
      long flips = equilibrium == null ? random.next() : equilibrium.word(random) ^ line.word(word);
      flips &= sites & ~frozen;
      line.flipWord(word, flips);
      parities ^= flips;
      hidden |= sites & ~certain;
    }
    matchSum(from, outer, parities, hidden);
    matchSum(from + 1, inner, parities, hidden);
  }

  /** Corrects, at this site, the sum of the parities of every second site. */
  private void matchSum(int site, long departures, long parities, long hidden) {
    long alike = EVEN_BITS << (site & 1);
    if ((hidden & alike) == 0) {
      line.flip(site, (departures + Long.bitCount(parities & alike)) & 1);
    }
  }

  private void classify(int word) {
    long key = disorder.key(64L * word * Disorder.stride(0));
    long never = 0;
    long notAlways = 0;
    for (int bit = 0; bit < 64; bit++, key += Disorder.stride(0)) {
      long rank = RateBands.rank(key);
      never = never >>> 1 | ((rank - bands.frozenBelow) & Long.MIN_VALUE);
      notAlways = notAlways >>> 1 | ((rank - bands.certainFrom) & Long.MIN_VALUE);
    }
    frozen = never;
    certain = ~notAlways;
  }
}
