package bitwalk.engine.walk.line.halving;

import java.util.Arrays;

/**
 * The range of a walk that starts at site 0, from left to right. A segment is one site, or a span:
 * neighbouring sites of which only the totals are known.
 */
final class Segments {
  /** The width of a site that stands apart. A span may have a single site. */
  static final int APART = 0;

  int count;

  /** The first site of segment 0, and the site on which the walk ends. */
  int first;

  int end;

  int[] widths = new int[0];

  /** The walk's start and its end both count as visits. The outermost segments may have none. */
  long[] visits = new long[0];

  /** A span that has just been refined starts and ends on odd sites. The visits to the rest. */
  long[] evenVisits = new long[0];

  /**
   * How often the edge to the left of a segment is crossed, either way. It has count + 1 entries.
   */
  long[] crossings = new long[1];

  void makeRoom(int segments) {
    if (segments > widths.length) {
      int room = segments + segments / 2;
      widths = Arrays.copyOf(widths, room);
      visits = Arrays.copyOf(visits, room);
      evenVisits = Arrays.copyOf(evenVisits, room);
      crossings = Arrays.copyOf(crossings, room + 1);
    }
  }

  boolean isSpan(int segment) {
    return widths[segment] != APART;
  }

  int sites(int segment) {
    return Math.max(1, widths[segment]);
  }
}
