package bitwalk.engine.walk;

import java.util.Arrays;

/**
 * An unbounded lattice as equal tiles of bits, made when first touched. Tiles are numbered from 0
 * in the order of their making; the one at the origin of the tile grid is always there.
 */
final class Tiles {
  private static final int NONE = -1;

  private final int d;
  private final int wordsPerTile;
  private final int[] scratch;

  private int count;
  private long[] words;

  /** Each tile's d coordinates on the tile grid. */
  private int[] places;

  /** Each tile's 2 d neighbours, as far as they have been looked up. */
  private int[] neighbours;

  /** A hash table of tile numbers with linear probing, at most a quarter full. */
  private int[] table;

  /** Each tile's set bits when last counted, complemented if it has been touched since. */
  private int[] counted;

  /** The tiles touched since the last count. */
  private int[] touched;

  private int touchedCount;
  private long ones;

  Tiles(int d, int wordsPerTile) {
    this.d = d;
    this.wordsPerTile = wordsPerTile;
    scratch = new int[d];
    words = new long[0];
    places = new int[0];
    neighbours = new int[0];
    counted = new int[0];
    touched = new int[0];
    resize(4);
  }

  /** All tiles' bits, tile after tile. Making a tile may replace the array. */
  long[] words() {
    return words;
  }

  void reset() {
    Arrays.fill(words, 0, count * wordsPerTile, 0);
    Arrays.fill(table, NONE);
    Arrays.fill(counted, 0, count, 0);
    count = 0;
    touchedCount = 0;
    ones = 0;
    Arrays.fill(scratch, 0);
    obtain(scratch);
  }

  /** Says that the tile's bits may change before the next call of {@link #ones}. */
  void touch(int tile) {
    touched[touchedCount] = tile;
    touchedCount += ~counted[tile] >>> 31;
    counted[tile] ^= ~counted[tile] >> 31;
  }

  /** The number of set bits in all tiles. */
  long ones() {
    for (; touchedCount > 0; touchedCount--) {
      int tile = touched[touchedCount - 1];
      int inTile = 0;
      for (int word = tile * wordsPerTile; word < (tile + 1) * wordsPerTile; word++) {
        inTile += Long.bitCount(words[word]);
      }
      ones += inTile - ~counted[tile];
      counted[tile] = inTile;
    }
    return ones;
  }

  /** The tile's number, or a negative one if it has not been made. */
  int find(int[] place) {
    return table[slot(place)];
  }

  int obtain(int[] place) {
    int tile = find(place);
    if (tile == NONE) {
      if (count * d == places.length) {
        resize(Math.addExact(count, count / 2));
      }
      tile = count++;
      for (int axis = 0; axis < d; axis++) {
        places[tile * d + axis] = place[axis];
        neighbours[2 * (tile * d + axis)] = NONE;
        neighbours[2 * (tile * d + axis) + 1] = NONE;
      }
      table[slot(place)] = tile;
    }
    return tile;
  }

  /** The next tile along axis direction / 2: forward for an even direction, back for an odd one. */
  int neighbour(int tile, int direction) {
    int known = neighbours[2 * d * tile + direction];
    return known != NONE ? known : link(tile, direction);
  }

  private int link(int tile, int direction) {
    for (int axis = 0; axis < d; axis++) {
      scratch[axis] = places[tile * d + axis];
    }
    scratch[direction / 2] += 1 - 2 * (direction & 1);
    int next = obtain(scratch);
    neighbours[2 * d * tile + direction] = next;
    neighbours[2 * d * next + (direction ^ 1)] = tile;
    return next;
  }

  private int slot(int[] place) {
    int mask = table.length - 1;
    int slot = (int) Streams.mix(Disorder.code(place)) & mask;
    while (table[slot] != NONE && !isAt(table[slot], place)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isAt(int tile, int[] place) {
    int differences = 0;
    for (int axis = 0; axis < d; axis++) {
      differences |= places[tile * d + axis] ^ place[axis];
    }
    return differences == 0;
  }

  private void resize(int capacity) {
    if ((long) capacity * wordsPerTile > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException(
          "the visited region has outgrown the largest lattice, 16 GB; use fewer steps or agents");
    }
    words = Arrays.copyOf(words, capacity * wordsPerTile);
    places = Arrays.copyOf(places, capacity * d);
    neighbours = Arrays.copyOf(neighbours, capacity * 2 * d);
    counted = Arrays.copyOf(counted, capacity);
    touched = Arrays.copyOf(touched, capacity + 1);
    table = new int[Integer.highestOneBit(capacity) * 8];
    Arrays.fill(table, NONE);
    for (int tile = 0; tile < count; tile++) {
      table[slot(Arrays.copyOfRange(places, tile * d, tile * d + d))] = tile;
    }
  }
}
