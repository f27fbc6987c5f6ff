package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Coin;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The jumps from the {@link SitesLeft} that may flip the site they leave. A jump is an attempt with
 * the chance of its site's rate, or of the greater of two asymmetric rates. Then an attempt always
 * flips the spin that has the greater rate, and flips the other with the ratio of the two.
 */
final class FlipAttempts {
  /** Multiplying by this repeats a number in the four 16-bit lanes of a word. */
  private static final long LANES = 0x0001000100010001L;

  /** At twice a byte of coins: four times the place of each of its heads, in two words of lanes. */
  private static final long[] HEADS = new long[512];

  /** By four coins: each in a lane. */
  private static final long[] SPREAD = new long[16];

  static {
    for (int coins = 0; coins < 256; coins++) {
      for (int rest = coins, lane = 0; rest != 0; rest &= rest - 1, lane++) {
        HEADS[2 * coins + lane / 4] |= (4L * Integer.numberOfTrailingZeros(rest)) << (16 * lane);
      }
    }
    for (int coins = 1; coins < 16; coins++) {
      SPREAD[coins] = SPREAD[coins / 2] << 16 | (coins & 1);
    }
  }

  /**
   * 16 bits for each attempt: where its site is in {@link SitesLeft#sites}, plus 1 if the rates are
   * asymmetric and it flips either spin. The list is not made if {@link #everyJump} flips.
   */
  final byte[] list = new byte[2 * (JumpRuns.PAGE_JUMPS + Long.SIZE)];

  final boolean everyJump;

  /** Whether the rates differ, and if so whether that of an up spin is the greater. */
  final boolean asymmetric;

  final boolean favorsDown;

  /** Null unless the rates are quenched. */
  private final QuenchedCoins quenched;

  private final Coin greater;
  private final Coin ratio;

  /** A bit for each jump that is an attempt, and the attempts before each byte of those. */
  private final byte[] chosen = new byte[JumpRuns.PAGE_JUMPS / 8 + 8];

  private final int[] before = new int[chosen.length];

  FlipAttempts(FlipRates rates) {
    quenched = rates.disorder == null ? null : new QuenchedCoins(rates.disorder);
    double ofUp = rates.plus();
    double ofDown = rates.minus();
    asymmetric = ofUp != ofDown;
    favorsDown = ofUp > ofDown;
    greater = new Coin(Math.max(ofUp, ofDown));
    ratio = new Coin(asymmetric ? Math.min(ofUp, ofDown) / Math.max(ofUp, ofDown) : 1);
    everyJump = quenched == null && !asymmetric && greater.certain();
  }

  void draw(SitesLeft left, int jumps, XoShiRo256PlusPlus random) {
    if (everyJump) {
      return;
    }
    if (quenched == null) {
      for (int first = 0; first < jumps; first += Long.SIZE) {
        Bytes.putLong(chosen, first >> 3, greater.word(random));
      }
    } else {
      quenched.toss(left, jumps, chosen, random);
    }
    enlist(chosen, (jumps >> 3) + 1, list, before);
    if (asymmetric) {
      markWhichFlipEither(upTo(jumps), random);
    }
  }

  /** Each byte of coins writes eight entries, of which the next overwrites those to spare. */
  private static void enlist(byte[] chosen, int bytes, byte[] list, int[] before) {
    int attempts = 0;
    long first = 0;
    for (int i = 0; i < bytes; i++, first += 32 * LANES) {
      int coins = chosen[i] & 255;
      before[i] = attempts;
      Bytes.putLong(list, 2 * attempts, first + HEADS[2 * coins]);
      Bytes.putLong(list, 2 * attempts + 8, first + HEADS[2 * coins + 1]);
      attempts += Integer.bitCount(coins);
    }
  }

  private void markWhichFlipEither(int attempts, XoShiRo256PlusPlus random) {
    for (int first = 0; first < attempts; first += Long.SIZE) {
      long coins = ratio.word(random);
      for (int at = 2 * first; at < 2 * (first + Long.SIZE); at += 8, coins >>>= 4) {
        Bytes.putLong(list, at, Bytes.getLong(list, at) | SPREAD[(int) coins & 15]);
      }
    }
  }

  /** The attempts among the first so many jumps. */
  int upTo(int jumps) {
    if (everyJump) {
      return jumps;
    }
    return before[jumps >> 3] + Integer.bitCount(chosen[jumps >> 3] & ~(-1 << (jumps & 7)));
  }
}
