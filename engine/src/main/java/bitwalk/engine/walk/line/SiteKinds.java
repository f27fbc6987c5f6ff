package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.random.Disorder;

/**
 * The {@link SiteLaw#kind} of each quenched site in a stretch of the line. A batch's walks cross
 * the same sites again and again, so each is hashed once.
 */
final class SiteKinds {
  /** Site x is at x modulo the length. A walk that strays further starts the stretch anew. */
  private final byte[] kinds = new byte[1 << 16];

  private final Disorder disorder;

  /** The sites from low up to, but not including, high are held. */
  private int low;

  private int high;

  SiteKinds(Disorder disorder) {
    this.disorder = disorder;
    disorder.onNewBatch(() -> high = low);
  }

  /** Copies the kinds of at most 2^16 sites. */
  void copy(int first, int last, byte[] into, int at) {
    int end = last + 1;
    if (Math.max(high, end) - Math.min(low, first) > kinds.length || first > high || end < low) {
      low = first;
      high = first;
    }
    for (; low > first; low--) {
      hash(low - 1);
    }
    for (; high < end; high++) {
      hash(high);
    }
    int from = first & (kinds.length - 1);
    int beforeWrap = Math.min(end - first, kinds.length - from);
    System.arraycopy(kinds, from, into, at, beforeWrap);
    System.arraycopy(kinds, 0, into, at + beforeWrap, end - first - beforeWrap);
  }

  private void hash(int site) {
    kinds[site & (kinds.length - 1)] = (byte) SiteLaw.kind(disorder.key(site * Disorder.stride(0)));
  }
}
