package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Streams;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Tosses eight coins of different chances with one addition. A byte holds a coin's threshold, the
 * whole part of 128 times its chance, and seven random bits are added to it. A sum of 128 or more
 * is heads. A sum of exactly 127 is a tie, which a further draw settles against the fractional
 * part, so no digit of the chance is lost.
 */
final class ByteCoins {
  private ByteCoins() {}

  /** A certain coin gets 127 and wins every tie, so that no sum carries into the next byte. */
  static int threshold(double chance) {
    return Math.min(127, (int) (128 * chance));
  }

  /** Draws so many words of what is added to the thresholds. */
  static void draw(long[] draws, int words, XoShiRo256PlusPlus random) {
    for (int word = 0; word < words; word++) {
      draws[word] = random.next() & ~Bytes.TOPS;
    }
  }

  /** The top bits of those sums that are ties, among the bytes where {@code tossed} has a 1. */
  static long ties(long sums, long tossed) {
    return ((sums + tossed) ^ sums) & Bytes.TOPS;
  }

  /** All ones if a tie comes out as heads, else 0. */
  static long settle(double chance, XoShiRo256PlusPlus random) {
    double fraction = 128 * chance - threshold(chance);
    return Double.doubleToRawLongBits(Streams.unit(random.next()) - fraction) >> 63;
  }
}
