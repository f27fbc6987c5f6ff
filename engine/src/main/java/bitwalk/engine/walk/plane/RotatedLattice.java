package bitwalk.engine.walk.plane;

import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.tile.Tiles;
import java.util.Arrays;

/**
 * The unbounded lattice in d = 2, turned by 45 degrees. Site (x, y) has u = x + y and v = x - y,
 * which are both even or both odd, so u and the column floor(v / 2) name it.
 *
 * <p>Each group of 8 columns is a string of bits, in which bit 8u + column is set if that spin is
 * down. The number of a word in the string is its band. So a word holds 8 rows by 8 columns, from u
 * = 8 band - group on. A tile is 32 bands by 16 groups.
 */
final class RotatedLattice {
  /** The origin's u and v. Starting mid-tile keeps short walks and small patches in one tile. */
  static final int ORIGIN = 128;

  private final Tiles tiles = new Tiles(2, 512);
  private final int[] place = new int[2];

  /** The tiles last looked up, by the low bits of their place: its two coordinates, its number. */
  private final int[] recent = new int[3 * 64];

  private long downSpins;

  void reset(int originDown) {
    tiles.reset();
    // Every entry now says, truly, that tile 0 is at place (0, 0).
    Arrays.fill(recent, 0);
    downSpins = 0;
    flip(address(band(ORIGIN, ORIGIN / 16), ORIGIN / 16), originDown);
  }

  static int band(int u, int group) {
    return (u + group) >> 3;
  }

  /** The {@link Disorder} code of the site at (u, v) from the origin. */
  static long code(int u, int v) {
    return ((u + v) >> 1) * Disorder.stride(0) + ((u - v) >> 1) * Disorder.stride(1);
  }

  /** Where a word is kept. Its tile is made if need be. */
  int address(int band, int group) {
    return address(band, group, true);
  }

  private int address(int band, int group, boolean make) {
    int slot = 3 * ((group >> 1 & 56) | (band >> 5 & 7));
    if (recent[slot] != band >> 5 || recent[slot + 1] != group >> 4) {
      place[0] = band >> 5;
      place[1] = group >> 4;
      int tile = make ? tiles.obtain(place) : tiles.find(place);
      if (tile < 0) {
        return -1;
      }
      recent[slot] = place[0];
      recent[slot + 1] = place[1];
      recent[slot + 2] = tile;
    }
    return 512 * recent[slot + 2] + 32 * (group & 15) + (band & 31);
  }

  /** How many words from this band on have consecutive addresses. */
  static int adjoining(int band) {
    return 32 - (band & 31);
  }

  /** For bulk changes, which must be reported to {@link #addDownSpins}. */
  long[] words() {
    return tiles.words();
  }

  void addDownSpins(int change) {
    downSpins += change;
  }

  long read(int address) {
    return tiles.words()[address];
  }

  void flip(int address, long mask) {
    long before = read(address);
    tiles.words()[address] = before ^ mask;
    downSpins += Long.bitCount(before ^ mask) - Long.bitCount(before);
  }

  long downSpins() {
    return downSpins;
  }

  /** 1 if the spin is down, else 0. */
  int down(int x, int y) {
    int u = ORIGIN + x + y;
    int v = ORIGIN + x - y;
    int address = address(band(u, v >> 4), v >> 4, false);
    return address < 0 ? 0 : (int) (read(address) >>> (8 * u + (v >> 1))) & 1;
  }
}
