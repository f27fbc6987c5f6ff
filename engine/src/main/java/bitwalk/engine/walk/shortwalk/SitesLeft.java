package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.random.Bytes;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The sites that the jumps of a page leave in d = 2, four to a look-up. A step is two bits a and b,
 * and moves by (a + b - 1, a - b). So counting bits bounds the paths before they are followed, and
 * the {@link Square} grows to hold them: no walk meets its edge or depends on its size.
 */
final class SitesLeft {
  private static final long LOW_BITS = 0x5555555555555555L;
  private static final int WORD_STEPS = 32;

  /** Multiplying a site by this puts it in both halves of a word. */
  private static final long BOTH = (1L << 32) + 1;

  /** Four bytes for each jump. Up to seven more may be written past the end. */
  final byte[] sites = new byte[4 * (JumpRuns.PAGE_JUMPS + 7)];

  /** Each path starts a new word. */
  private final byte[] steps = new byte[JumpRuns.PAGE_JUMPS / 4 + 8 * JumpRuns.PAGE_RUNS];

  /** By path: the x and y that it starts from. */
  private final int[] starts = new int[2 * JumpRuns.PAGE_RUNS];

  /** By agent: x and y. */
  private final int[] positions;

  /**
   * At 4 times four steps: the offsets of the first two sites left, of the other two, and twice
   * that of the site reached.
   */
  private final long[] offsets = new long[4 * 256];

  private Square square;

  SitesLeft(int agents) {
    positions = new int[2 * agents];
    use(new Square(0));
  }

  private void use(Square next) {
    square = next;
    long[] moves = {-1, square.width, -square.width, 1};
    for (int four = 0; four < 256; four++) {
      long first = moves[four & 3];
      long second = first + moves[four >> 2 & 3];
      long third = second + moves[four >> 4 & 3];
      offsets[4 * four] = first << 32;
      offsets[4 * four + 1] = second + (third << 32);
      offsets[4 * four + 2] = (third + moves[four >> 6]) * BOTH;
    }
  }

  Square square() {
    return square;
  }

  int site(int jump) {
    return Bytes.getInt(sites, 4 * jump);
  }

  void reset() {
    Arrays.fill(positions, 0);
  }

  /** A path is a run, or the whole page if there is only one agent. */
  void draw(JumpRuns runs, XoShiRo256PlusPlus random) {
    boolean alone = positions.length == 2;
    int paths = alone ? 1 : runs.size;
    int furthest = 0;
    for (int path = 0, offset = 0; path < paths; path++) {
      int length = alone ? runs.jumps() : runs.lengths[path];
      Bytes.randomize(steps, offset, offset + bytes(length), random);
      furthest = Math.max(furthest, survey(path, runs.agents[path], offset, length));
      offset += bytes(length);
    }
    int reach = (int) Math.sqrt(furthest) + WORD_STEPS;
    if (!square.holds(reach, reach)) {
      use(new Square(reach + reach / 4));
    }
    for (int path = 0, offset = 0; path < paths; path++) {
      int length = alone ? runs.jumps() : runs.lengths[path];
      long start = square.site(starts[2 * path], starts[2 * path + 1]) * BOTH;
      follow(steps, offset, (length + 3) >> 2, offsets, start, sites, 4 * runs.jumpsBefore[path]);
      offset += bytes(length);
    }
  }

  private static int bytes(int steps) {
    return 8 * ((steps + WORD_STEPS - 1) >> 5);
  }

  /** Moves the agent, and returns the greatest x^2 + y^2 from which a word of its steps starts. */
  private int survey(int path, int agent, int offset, int length) {
    int x = positions[2 * agent];
    int y = positions[2 * agent + 1];
    starts[2 * path] = x;
    starts[2 * path + 1] = y;
    int furthest = 0;
    int end = offset + bytes(length);
    int spare = -length & (WORD_STEPS - 1);
    if (spare > 0) {
      Bytes.putLong(steps, end - 8, Bytes.getLong(steps, end - 8) & -1L >>> (2 * spare));
    }
    for (int at = offset; at < end; at += 8) {
      furthest = Math.max(furthest, x * x + y * y);
      long word = Bytes.getLong(steps, at);
      int ones = Long.bitCount(word);
      x += ones - WORD_STEPS;
      y += 2 * Long.bitCount(word & LOW_BITS) - ones;
    }
    // The steps that fill the last word went left.
    positions[2 * agent] = x + spare;
    positions[2 * agent + 1] = y;
    return furthest;
  }

  private static void follow(
      byte[] steps, int from, int count, long[] offsets, long start, byte[] sites, int to) {
    long site = start;
    for (int i = 0; i < count; i++) {
      int four = 4 * (steps[from + i] & 255);
      long next = site + offsets[four + 2];
      Bytes.putLong(sites, to + 16 * i, site + offsets[four]);
      Bytes.putLong(sites, to + 16 * i + 8, site + offsets[four + 1]);
      site = next;
    }
  }
}
