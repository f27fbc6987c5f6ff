package bitwalk.engine.walk.line;

/**
 * The paths of up to eight steps on a line. A piece of n steps is numbered 1 << n | steps, where
 * bit i is step i and a 1 goes right. It leaves at most eight sites, which adjoin, and each at most
 * four times. Byte j of a word, or bit j of a byte, stands for the j-th of them from the left.
 *
 * <p>A <i>place</i> is a piece on the line: the leftmost site that it leaves << 9 | its number.
 */
public final class LinePieces {
  public static final int STEPS = 8;
  public static final int MOST_DEPARTURES = STEPS / 2;
  public static final int BITS = 9;
  public static final int COUNT = 1 << BITS;

  private static final int[] PLACES = new int[COUNT];
  private static final int[] MOVES = new int[COUNT];

  /**
   * The departures from each site. The leftmost site, counted from the piece's start, is {@link
   * #COUNT} further on: one table needs one register.
   */
  private static final long[] DEPARTURES = new long[2 * COUNT];

  static {
    for (int piece = 1; piece < COUNT; piece++) {
      int site = 0;
      int leftmost = 0;
      for (int steps = piece; steps > 1; steps >>= 1) {
        if (site < leftmost) {
          leftmost = site;
          DEPARTURES[piece] <<= 8;
        }
        DEPARTURES[piece] += 1L << (8 * (site - leftmost));
        site += 2 * (steps & 1) - 1;
      }
      DEPARTURES[COUNT + piece] = leftmost;
      PLACES[piece] = (leftmost << BITS) + piece;
      MOVES[piece] = site << BITS;
    }
  }

  private LinePieces() {}

  /** The place of a piece that starts from site 0. */
  public static int place(int piece) {
    return PLACES[piece];
  }

  /** How far it goes, << {@link #BITS}. */
  public static int move(int piece) {
    return MOVES[piece];
  }

  /** The top bits of the bytes of the sites that it leaves an odd number of times. */
  public static long leftOddly(int piece) {
    return DEPARTURES[piece] << 7;
  }

  public static int piece(int place) {
    return place & (COUNT - 1);
  }

  public static int leftmost(int place) {
    return place >> BITS;
  }

  /**
   * Counts the departures of so many steps from site {@code start}, and returns where they end.
   * Byte j of {@code counts[y]} belongs to site y + j.
   */
  static int count(long[] counts, int start, byte[] steps, int firstPiece, int length) {
    int y = start;
    int lastPiece = firstPiece + length / 8;
    for (int i = firstPiece; i < lastPiece; i++) {
      y = add(counts, y, steps[i] & 255, 8);
    }
    return add(counts, y, steps[lastPiece] & ((1 << (length % 8)) - 1), length % 8);
  }

  private static int add(long[] counts, int y, int steps, int length) {
    int piece = (1 << length) + steps;
    counts[y + (int) DEPARTURES[COUNT + piece]] += DEPARTURES[piece];
    return y + (2 * Integer.bitCount(steps) - length);
  }

  /** From the j-th site that the piece leaves. */
  public static int departures(int piece, int j) {
    return (int) (DEPARTURES[piece] >>> (8 * j)) & 255;
  }
}
