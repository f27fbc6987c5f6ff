package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Disorder;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1, any coupling: count, then resolve. Departures are counted eight steps to a look-up, and
 * each site that was left is then drawn once from its {@link SiteLaw}. A path of n steps needs only
 * about sqrt(n) such draws.
 *
 * <p>Counts are bytes, eight to a word: byte j of {@code counts[y]} belongs to site y + j of a
 * window around the agent, and eight steps add to one word. A byte that overflows makes the counts
 * add up to less than the steps; the same path is then counted again in two halves.
 */
public final class LineCountKernel extends LineKernel {
  public static final KernelType TYPE =
      new KernelType(
          "line-count",
          Support.onInfiniteLattice(walk -> walk.point().d() == 1),
          LineCountKernel::new,
          walk -> nanos(walk, false),
          Walk::visitedSites);

  /** Few paths of this length overflow a byte. */
  private static final int MAX_STEPS = (1 << 15) - 64;

  /** So few steps are not worth counting, and keep within one word. */
  public static final int FEW_STEPS = 31;

  private static final int CENTER = MAX_STEPS + 32;
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  private final byte[] steps = new byte[MAX_STEPS / 8 + 1];
  private final long[] counts = new long[2 * CENTER];
  private final char[] departures = new char[2 * CENTER];
  private final FlipRates rates;
  private final RowDraws draws;

  public LineCountKernel(Walk walk, FlipRates rates) {
    super(walk);
    this.rates = rates;
    draws = new RowDraws(line, rates, 2 * CENTER);
  }

  @Override
  public void jump(int agent, int count, XoShiRo256PlusPlus random) {
    if (count <= FEW_STEPS) {
      positions[agent] = stepByStep(positions[agent], count, random);
      return;
    }
    for (int left = count; left > 0; left -= MAX_STEPS) {
      int length = Math.min(left, MAX_STEPS);
      Bytes.randomize(steps, 0, (length + 7) / 8, random);
      positions[agent] = follow(positions[agent], 0, length, random);
    }
  }

  private int stepByStep(int start, int count, XoShiRo256PlusPlus random) {
    int from = start - FEW_STEPS;
    long before = line.read(from);
    long spins = before;
    int x = start;
    for (int step = 0; step < count; step++) {
      long draw = random.next();
      int down = (int) (spins >>> (x - from)) & 1;
      spins ^= rates.toss(x * Disorder.stride(0), down, draw) << (x - from);
      originDepartures += x == 0 ? 1 : 0;
      x += 2 * ((int) draw & 1) - 1;
    }
    line.flip(from, spins ^ before);
    return x;
  }

  /** Takes so many of the drawn steps from site x, and returns the site they end on. */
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
    resolve(first, last, x - CENTER, random);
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

  /** Site y of the window is site y + shift of the line. */
  private void resolve(int low, int high, int shift, XoShiRo256PlusPlus random) {
    int first = low;
    int last = high;
    while (departures[first] == 0) {
      first++;
    }
    while (departures[last] == 0) {
      last--;
    }
    if (first + shift <= 0 && last + shift >= 0) {
      originDepartures += departures[-shift];
    }
    draws.draw(departures, first, last, shift, random);
  }
}
