package bitwalk.engine.walk.leap;

/**
 * Writes a position up to {@code far} sites from a box as one long, a place, so that a step is one
 * addition. Each axis has a field for its coordinate less the least one, and above it a guard bit.
 * Adding a bound to all fields at once sets the guards of those that are within it. With {@code
 * far} up to 6, a box of under 10^11 sites takes fewer than 60 bits.
 */
final class Places {
  private final int[] least;

  /** Where each field begins, and where one more would. */
  private final int[] shifts;

  private final long guards;
  private final long boxLow;
  private final long boxHigh;
  private final long nearLow;
  private final long nearHigh;

  Places(Box box, int far) {
    least = new int[box.low.length];
    shifts = new int[least.length + 1];
    long ones = 0;
    long tops = 0;
    for (int axis = 0; axis < least.length; axis++) {
      least[axis] = box.low[axis] - far;
      int bits = Long.SIZE - Long.numberOfLeadingZeros(box.side(axis) + 2L * far - 1);
      shifts[axis + 1] = shifts[axis] + bits + 1;
      ones += unit(axis);
      tops += unit(axis + 1) / 2;
    }
    guards = tops;
    boxLow = guards - of(box.low);
    boxHigh = guards + of(box.high);
    nearLow = boxLow + (far - 1) * ones;
    nearHigh = boxHigh + (far - 1) * ones;
  }

  /** What a step up an axis adds. */
  long unit(int axis) {
    return 1L << shifts[axis];
  }

  long of(int[] at) {
    long place = 0;
    for (int axis = 0; axis < at.length; axis++) {
      place += (long) (at[axis] - least[axis]) << shifts[axis];
    }
    return place;
  }

  void unpack(long place, int[] at) {
    for (int axis = 0; axis < at.length; axis++) {
      at[axis] = least[axis] + (int) ((place & (unit(axis + 1) - 1)) >> shifts[axis]);
    }
  }

  boolean isInBox(long place) {
    return ((place + boxLow) & (boxHigh - place) & guards) == guards;
  }

  /** Whether it is less than {@code far} from the box on every axis. */
  boolean isNear(long place) {
    return ((place + nearLow) & (nearHigh - place) & guards) == guards;
  }
}
