package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.random.Bytes;
import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.RateTable;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Tosses one of the {@link ByteCoins} for each of the {@link SitesLeft}, with its quenched rate.
 * The sites' thresholds are kept for the length of a batch, and made eight by eight when first
 * needed.
 */
final class QuenchedCoins {
  private static final int BLOCK = 8;

  /** In place of a threshold: the site's block has not been made. It may also be open. */
  private static final byte UNMADE = -1;

  private final Disorder disorder;
  private final RateTable table;
  private final long[] draws = new long[JumpRuns.PAGE_JUMPS / 8];

  private Square square;
  private byte[] bySite = {};

  /** The first sites of the blocks that have been made. */
  private int[] blocks = {};

  private int blockCount;

  QuenchedCoins(Disorder disorder) {
    this.disorder = disorder;
    table = new RateTable(disorder, 11, ByteCoins::threshold);
    disorder.onNewBatch(this::forget);
  }

  /** Sets a bit for each of so many jumps that flips its site. */
  void toss(SitesLeft left, int jumps, byte[] heads, XoShiRo256PlusPlus random) {
    follow(left.square());
    // Up to seven coins are tossed past the end, at the origin, and are of no account.
    int words = (jumps + 7) >> 3;
    for (int jump = jumps; jump < 8 * words; jump++) {
      Bytes.putInt(left.sites, 4 * jump, square.origin);
    }
    ByteCoins.draw(draws, words, random);
    for (int word = 0;
        (word = add(left.sites, bySite, draws, heads, word, words)) < words;
        word++) {
      heads[word] = (byte) tossWithCare(left, word, random);
    }
  }

  /** Stops at the first word of coins that lacks a threshold or has a tie, and returns it. */
  private static int add(
      byte[] sites, byte[] bySite, long[] draws, byte[] heads, int from, int to) {
    for (int word = from; word < to; word++) {
      long thresholds = gather(sites, 32 * word, bySite);
      long sums = thresholds + draws[word];
      if ((ByteCoins.ties(sums, Bytes.ONES) | (thresholds & Bytes.TOPS)) != 0) {
        return word;
      }
      heads[word] = (byte) Bytes.topBits(sums);
    }
    return to;
  }

  /** The bytes are added with their signs, so the first negative one keeps its top bit. */
  private static long gather(byte[] sites, int at, byte[] bySite) {
    long bytes = bySite[Bytes.getInt(sites, at + 28)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 24)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 20)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 16)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 12)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 8)];
    bytes = (bytes << 8) + bySite[Bytes.getInt(sites, at + 4)];
    return (bytes << 8) + bySite[Bytes.getInt(sites, at)];
  }

  private long tossWithCare(SitesLeft left, int word, XoShiRo256PlusPlus random) {
    long thresholds;
    while (((thresholds = gather(left.sites, 32 * word, bySite)) & Bytes.TOPS) != 0) {
      int site = left.site(8 * word + (Long.numberOfTrailingZeros(thresholds & Bytes.TOPS) >> 3));
      if (bySite[site] == UNMADE) {
        make(site);
      } else {
        bySite[site] = (byte) ByteCoins.threshold(rate(site));
      }
    }
    long sums = thresholds + draws[word];
    for (long ties = ByteCoins.ties(sums, Bytes.ONES); ties != 0; ties &= ties - 1) {
      int site = left.site(8 * word + (Long.numberOfTrailingZeros(ties) >> 3));
      sums |= ties & -ties & ByteCoins.settle(rate(site), random);
    }
    return Bytes.topBits(sums);
  }

  private double rate(int site) {
    return disorder.rate(square.code(site));
  }

  /** Forgets the thresholds if the square is a new one. */
  private void follow(Square present) {
    if (square != present) {
      square = present;
      bySite = new byte[square.sites()];
      Arrays.fill(bySite, UNMADE);
      blocks = new int[square.sites() / (BLOCK * BLOCK)];
      blockCount = 0;
    }
  }

  private void forget() {
    while (blockCount > 0) {
      int corner = blocks[--blockCount];
      for (int y = 0; y < BLOCK; y++) {
        Bytes.putLong(bySite, corner + y * square.width, UNMADE);
      }
    }
  }

  private void make(int site) {
    int corner = (site / square.width & -BLOCK) * square.width + (site % square.width & -BLOCK);
    long key = disorder.key(square.code(corner));
    for (int y = 0; y < BLOCK; y++) {
      Bytes.putLong(bySite, corner + y * square.width, row(table, key + y * Disorder.stride(1)));
    }
    blocks[blockCount++] = corner;
  }

  private static long row(RateTable table, long firstKey) {
    long stride = Disorder.stride(0);
    long row = 0;
    long key = firstKey;
    for (int x = 0; x < BLOCK; x++, key += stride) {
      row |= (table.byHash(key) & 255L) << (8 * x);
    }
    return row;
  }
}
