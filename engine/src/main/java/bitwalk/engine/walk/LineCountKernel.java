package bitwalk.engine.walk;

import bitwalk.engine.model.Point;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1, any coupling: count, then resolve. Departures are counted eight steps to a look-up, and
 * each site that was left is then drawn once from its {@link SiteLaw}. A stretch of n steps needs
 * only about sqrt(n) such draws.
 *
 * <p>Counts are bytes, eight to a word: byte j of {@code counts[y]} belongs to site y + 2 j of a
 * window around the agent. Eight steps from site x leave sites x - 7 to x + 7, so they add one word
 * at x - 7 and one at x - 6. The window is resolved before a byte can overflow.
 */
final class LineCountKernel extends LineKernel {
  private static final int WINDOW = 2048;
  private static final int CENTER = WINDOW / 2;

  /** 64 steps from nearer the window's edge than this could leave it. */
  private static final int MARGIN = 96;

  private static final int REACH = 7;
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  /** A byte is under 128 when a word of steps begins and gains at most 32, and a site has eight. */
  private static final int MAX_DEPARTURES = 8 * 160;

  /** The two words of counts for n steps, n up to 8, at the index 1 << n | steps. */
  private static final long[] ODD_SITES = departures(0);

  private static final long[] EVEN_SITES = departures(1);

  private final long[] counts = new long[WINDOW];
  private final SiteLaw law;
  private long originDepartures;

  LineCountKernel(Point point, Disorder disorder) {
    super(point);
    law = SiteLaw.of(point.coupling(), disorder, MAX_DEPARTURES);
  }

  private static long[] departures(int word) {
    long[] table = new long[512];
    for (int path = 1; path < table.length; path++) {
      int site = REACH;
      for (int steps = path; steps > 1; steps >>= 1) {
        table[path] += site % 2 == word ? 1L << 8 * (site / 2) : 0;
        site += 2 * (steps & 1) - 1;
      }
    }
    return table;
  }

  @Override
  public void reset() {
    super.reset();
    originDepartures = 0;
  }

  @Override
  void jump(int agent, int count, XoShiRo256PlusPlus random) {
    for (int left = count; left > 0; ) {
      left = fillWindow(agent, left, random);
    }
  }

  /** Jumps until the window is full, resolves it, and returns how many jumps are left. */
  private int fillWindow(int agent, int count, XoShiRo256PlusPlus random) {
    int left = count;
    int y = CENTER;
    int low = y;
    int high = y;
    long sums = 0;
    while (left > 0 && (sums & TOP_BITS) == 0 && low > MARGIN && high < WINDOW - MARGIN) {
      long steps = random.next();
      if (left >= 64) {
        for (int piece = 0; piece < 8; piece++, steps >>>= 8) {
          sums |= count(y, 256 + ((int) steps & 255));
          y += 2 * Long.bitCount(steps & 255) - 8;
        }
        left -= 64;
      } else {
        for (; left > 0; steps >>>= 8) {
          int length = Math.min(left, 8);
          int path = (int) steps & (1 << length) - 1;
          count(y, 1 << length | path);
          y += 2 * Integer.bitCount(path) - length;
          left -= length;
        }
      }
      low = Math.min(low, y);
      high = Math.max(high, y);
    }
    // Between two sites 64 steps apart, a path strays at most 32 beyond them.
    int stray = Math.min(32, count);
    resolve(low - stray, high + stray + 1, positions[agent] - CENTER - REACH, random);
    positions[agent] += y - CENTER;
    return left;
  }

  private long count(int y, int path) {
    long odd = counts[y] + ODD_SITES[path];
    long even = counts[y + 1] + EVEN_SITES[path];
    counts[y] = odd;
    counts[y + 1] = even;
    return odd | even;
  }

  /** Draws the spins and clears the counts. Site y of the window is site y + shift of the line. */
  private void resolve(int low, int high, int shift, XoShiRo256PlusPlus random) {
    int first = low;
    int last = high;
    while (counts[first] == 0) {
      first++;
    }
    while (counts[last] == 0) {
      last--;
    }
    first += shift;
    last += shift + 2 * REACH;
    line.cover(first >> 6, last >> 6);
    // Lane i (16 bits) of due_k is what earlier words hold for site x + k + 4 i.
    long due0 = 0;
    long due1 = 0;
    long due2 = 0;
    long due3 = 0;
    for (int word = first >> 6, x = first; x <= last; word++) {
      long spins = line.word(word);
      long flips = 0;
      for (int end = Math.min(last, x | 63); x <= end; x++) {
        long bytes = counts[x - shift];
        counts[x - shift] = 0;
        long here = due0 + (bytes & EVEN_BYTES);
        due0 = due1;
        due1 = due2 + (bytes >>> 8 & EVEN_BYTES);
        due2 = due3;
        due3 = here >>> 16;
        int departures = (int) here & 0xffff;
        if (departures > 0) {
          flips |= law.flips(x, (int) (spins >>> x) & 1, departures, random.next()) << x;
          originDepartures += x == 0 ? departures : 0;
        }
      }
      line.flip(word, flips);
    }
  }

  @Override
  public long originDepartures() {
    return originDepartures;
  }
}
