package bitwalk.engine.walk.line.halving;

import java.util.Arrays;

/**
 * The sites that have a floor of their own, above the common one, and one site that no span may
 * ever take in. The list is made and searched from left to right.
 */
final class SiteFloors {
  private static final int NONE = Integer.MAX_VALUE;

  /** In rising order, and closed by {@link #NONE}. */
  private int[] sites = {NONE, NONE};

  private long[] floors = new long[2];
  private int count;
  private int keptApart = NONE;
  private int cursor;

  void clear() {
    count = 0;
    cursor = 0;
    sites[0] = NONE;
    keptApart = NONE;
  }

  void add(int site, long floor) {
    if (count + 2 > sites.length) {
      sites = Arrays.copyOf(sites, 2 * sites.length);
      floors = Arrays.copyOf(floors, sites.length);
    }
    floors[count] = floor;
    sites[count++] = site;
    sites[count] = NONE;
  }

  void keepApart(int site) {
    keptApart = site;
  }

  /** Lets the next search start from the left again. */
  void rewind() {
    cursor = 0;
  }

  boolean keepsApartBetween(int low, int high) {
    return keptApart > low && keptApart < high;
  }

  /** The highest floor of the listed sites strictly between two sites, or 0 if there are none. */
  long floorBetween(int low, int high) {
    int entry = cursor;
    while (sites[entry] <= low) {
      entry++;
    }
    cursor = entry;
    long highest = 0;
    for (; sites[entry] < high; entry++) {
      highest = Math.max(highest, floors[entry]);
    }
    return highest;
  }
}
