package bitwalk.engine.walk.leap;

import bitwalk.engine.observable.LatticeView;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.random.Disorder;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The spins in a {@link Box}, and the steps of an agent in or near it. A site is a bit, set if its
 * spin is down. They are numbered from the box's lowest corner, with x varying fastest.
 */
final class WatchedSites implements LatticeView {
  private final Places places;
  private final FlipRates rates;
  private final long[] strides;
  private final long origin;
  private final long[] down;

  /** By direction: what a step adds to the place, the site and the {@link Disorder} code. */
  private final long[] moves;

  private long originDepartures;
  private boolean changed;

  WatchedSites(Box box, int far, FlipRates rates) {
    this.rates = rates;
    places = new Places(box, far);
    strides = new long[box.low.length];
    moves = new long[6 * strides.length];
    long volume = 1;
    long corner = 0;
    for (int axis = 0, move = 0; axis < strides.length; axis++) {
      strides[axis] = volume;
      corner += volume * box.low[axis];
      volume *= box.side(axis);
      for (int way = -1; way <= 1; way += 2) {
        moves[move++] = way * places.unit(axis);
        moves[move++] = way * strides[axis];
        moves[move++] = way * Disorder.stride(axis);
      }
    }
    origin = -corner;
    down = new long[Math.toIntExact(volume / 64 + 1)];
  }

  void reset(int originSpin) {
    Arrays.fill(down, 0);
    down[(int) (origin >> 6)] = originSpin < 0 ? 1L << origin : 0;
    originDepartures = 0;
    changed = true;
  }

  /** Whether a site has been left since the last call, or the last reset. */
  boolean takeChange() {
    boolean answer = changed;
    changed = false;
    return answer;
  }

  /**
   * Moves an agent step by step, until it has made {@code most} or is far from the box along an
   * axis. Returns how many it made.
   */
  int step(int[] at, int most, XoShiRo256PlusPlus random) {
    long scale = 4L * at.length;
    long place = places.of(at);
    long site = site(at);
    long code = Disorder.code(at);
    int made = 0;
    for (; made < most && places.isNear(place); made++) {
      // A fraction of 2^63 times 2d: the whole part is the direction, and the rest tosses the coin.
      long fraction = random.next() >>> 1;
      int move = 3 * (int) Math.multiplyHigh(fraction, scale);
      if (places.isInBox(place)) {
        leave(site, code, fraction * scale);
      }
      place += moves[move];
      site += moves[move + 1];
      code += moves[move + 2];
    }
    places.unpack(place, at);
    return made;
  }

  private void leave(long site, long code, long random) {
    int word = (int) (site >> 6);
    down[word] ^= rates.toss(code, (int) (down[word] >>> site) & 1, random) << site;
    originDepartures += site == origin ? 1 : 0;
    changed = true;
  }

  /** It means nothing outside the box. */
  private long site(int[] coordinates) {
    long site = origin;
    for (int axis = 0; axis < coordinates.length; axis++) {
      site += coordinates[axis] * strides[axis];
    }
    return site;
  }

  @Override
  public long downSpins() {
    throw new UnsupportedOperationException("the spins outside the box are not followed");
  }

  @Override
  public int downSpins(int[] start, int length) {
    long first = site(start);
    long end = first + length;
    int word = (int) (first >> 6);
    int count = -Long.bitCount(down[word] & ~(-1L << first));
    for (; word < end >> 6; word++) {
      count += Long.bitCount(down[word]);
    }
    return count + Long.bitCount(down[word] & ~(-1L << end));
  }

  @Override
  public long originDepartures() {
    return originDepartures;
  }
}
