package bitwalk.engine.walk.line;

import bitwalk.engine.walk.random.Bytes;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Counts the departures of a stretch of steps on a line, eight steps to a look-up.
 *
 * <p>Counts are bytes, eight to a word: byte j of {@code counts[y]} belongs to site y + j of a
 * window around the agent, and eight steps add to one word. A byte that overflows makes the counts
 * add up to less than the steps; the same path is then counted again in two halves.
 */
final class LineWindow {
  /** Few paths of this length overflow a byte. */
  static final int MAX_STEPS = (1 << 15) - 64;

  private static final int CENTER = MAX_STEPS + 32;
  static final int SITES = 2 * CENTER;
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  interface Resolver {
    /** The sites from first to last have been left. Site y here is site y + shift of the line. */
    void resolve(char[] departures, int first, int last, int shift, XoShiRo256PlusPlus random);
  }

  /** Eight to a byte. A 1 goes right. */
  final byte[] steps = new byte[MAX_STEPS / 8 + 1];

  int length;
  private final long[] counts = new long[SITES];
  private final char[] departures = new char[SITES];
  private final Resolver resolver;

  LineWindow(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Draws as many of the wanted steps as fit. */
  void draw(int wanted, XoShiRo256PlusPlus random) {
    length = Math.min(wanted, MAX_STEPS);
    Bytes.randomize(steps, 0, (length + 7) / 8, random);
  }

  /** Takes the drawn steps from site x, and returns the site they end on. */
  int follow(int x, XoShiRo256PlusPlus random) {
    return follow(x, 0, length, random);
  }

  private int follow(int x, int firstPiece, int length, XoShiRo256PlusPlus random) {
    int end = LinePieces.count(counts, CENTER, steps, firstPiece, length);
    // One piece's word is at most 8 from the next one's.
    int first = Math.min(CENTER, end);
    int last = Math.max(CENTER, end);
    while (anyOfEight(first - 8)) {
      first -= 8;
    }
    while (anyOfEight(last + 1)) {
      last += 8;
    }
    last += 7;
    if (unpack(first, last) < length) {
      int half = length / 16;
      int middle = follow(x, firstPiece, 8 * half, random);
      return follow(middle, firstPiece + half, length - 8 * half, random);
    }
    while (departures[first] == 0) {
      first++;
    }
    while (departures[last] == 0) {
      last--;
    }
    resolver.resolve(departures, first, last, x - CENTER, random);
    return x + end - CENTER;
  }

  private boolean anyOfEight(int first) {
    long any = 0;
    for (int i = 0; i < 8; i++) {
      any |= counts[first + i];
    }
    return any != 0;
  }

  /** Empties the counts into {@link #departures}, and returns their total. */
  private int unpack(int first, int last) {
    // Lane i (16 bits) holds what earlier words have for site y + 2 i, and for site y + 1 + 2 i.
    long here = 0;
    long next = 0;
    int total = 0;
    for (int y = first; y <= last; y++) {
      long bytes = counts[y];
      counts[y] = 0;
      long sum = here + (bytes & EVEN_BYTES);
      here = next + (bytes >>> 8 & EVEN_BYTES);
      next = sum >>> 16;
      departures[y] = (char) sum;
      total += (char) sum;
    }
    return total;
  }
}
