package bitwalk.engine.walk.tile;

import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.Streams;
import java.util.Arrays;

/**
 * An unbounded lattice as equal tiles of bits, made when first touched. Tiles are numbered from 0
 * in the order of their making; the one at the origin of the tile grid is always there.
 */
public final class Tiles {
  static final int NONE = -1;

  /** A tile's row of {@link #links}: its neighbours by direction, for up to six dimensions. */
  static final int ROW = 12;

  private final int d;
  private final int wordsPerTile;
  private final int[] scratch;

  private int count;
  private long[] words = new long[0];
  private int[] links = new int[0];

  /** Each tile's d coordinates on the tile grid. */
  private int[] places = new int[0];

  /** A hash table of tile numbers with linear probing, at most a quarter full. */
  private int[] table;

  public Tiles(int d, int wordsPerTile) {
    this.d = d;
    this.wordsPerTile = wordsPerTile;
    scratch = new int[d];
    resize(4);
  }

  /** All tiles' bits, tile after tile. Making a tile may replace the array. */
  public long[] words() {
    return words;
  }

  /** A neighbour is {@link #NONE} until it is linked. Making a tile may replace the array. */
  int[] links() {
    return links;
  }

  /** Where a tile is on an axis of the tile grid. */
  int place(int tile, int axis) {
    return places[tile * d + axis];
  }

  public void reset() {
    Arrays.fill(words, 0, count * wordsPerTile, 0);
    Arrays.fill(table, NONE);
    count = 0;
    Arrays.fill(scratch, 0);
    obtain(scratch);
  }

  /** The tile's number, or {@link #NONE} if it has not been made. */
  public int find(int[] place) {
    return table[slot(place)];
  }

  public int obtain(int[] place) {
    if (count * d == places.length) {
      resize(count + count / 2);
    }
    int slot = slot(place);
    if (table[slot] == NONE) {
      System.arraycopy(place, 0, places, count * d, d);
      Arrays.fill(links, ROW * count, ROW * count + ROW, NONE);
      table[slot] = count++;
    }
    return table[slot];
  }

  /** Links the next tile along axis direction / 2: forward if the direction is even, else back. */
  void link(int tile, int direction) {
    System.arraycopy(places, tile * d, scratch, 0, d);
    scratch[direction / 2] += 1 - 2 * (direction & 1);
    int next = obtain(scratch);
    links[ROW * tile + direction] = next;
    links[ROW * next + (direction ^ 1)] = tile;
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
    links = Arrays.copyOf(links, capacity * ROW);
    table = new int[Integer.highestOneBit(capacity) * 8];
    Arrays.fill(table, NONE);
    for (int tile = 0; tile < count; tile++) {
      table[slot(Arrays.copyOfRange(places, tile * d, tile * d + d))] = tile;
    }
  }
}
