package bitwalk.engine.walk;

/**
 * The unbounded lattice in d = 2, turned by 45 degrees. Site (x, y) has u = x + y and v = x - y,
 * which are both even or both odd; its row is floor(u / 2) and its column floor(v / 2).
 *
 * <p>A word holds a band of 4 rows by a group of 8 columns: the site's bit is 16 (row mod 4) + 8 (u
 * mod 2) + column mod 8, set if the spin is down. A tile is 16 bands by 8 groups.
 */
final class Plane {
  /** The origin's u and v. Starting mid-tile keeps short walks and small patches in tile 0. */
  static final int ORIGIN = 64;

  private final Tiles tiles = new Tiles(2, 128);
  private final int[] place = new int[2];
  private long downSpins;

  void reset(int originSpin) {
    tiles.reset();
    downSpins = 0;
    flip(ORIGIN / 8, ORIGIN / 16, new long[] {originSpin < 0 ? 1 : 0}, 1);
  }

  /** XORs {@code count} masks into the adjoining words of a band, from the given group on. */
  void flip(int band, int firstGroup, long[] masks, int count) {
    int change = 0;
    for (int i = 0; i < count; ) {
      int group = firstGroup + i;
      int word = index(tile(band, group, true), band, group);
      long[] words = tiles.words();
      for (int end = Math.min(count, i + 8 - (group & 7)); i < end; i++, word++) {
        long before = words[word];
        words[word] = before ^ masks[i];
        change += Long.bitCount(before ^ masks[i]) - Long.bitCount(before);
      }
    }
    downSpins += change;
  }

  long downSpins() {
    return downSpins;
  }

  /** 1 if the spin is down, else 0. */
  int down(int x, int y) {
    int u = ORIGIN + x + y;
    int v = ORIGIN + x - y;
    int tile = tile(u >> 3, v >> 4, false);
    int bit = 8 * (u & 7) + (v >> 1 & 7);
    return tile < 0 ? 0 : (int) (tiles.words()[index(tile, u >> 3, v >> 4)] >>> bit) & 1;
  }

  private int tile(int band, int group, boolean make) {
    if ((band >> 4 | group >> 3) == 0) {
      return 0;
    }
    place[0] = band >> 4;
    place[1] = group >> 3;
    return make ? tiles.obtain(place) : tiles.find(place);
  }

  private static int index(int tile, int band, int group) {
    return 128 * tile + 8 * (band & 15) + (group & 7);
  }
}
