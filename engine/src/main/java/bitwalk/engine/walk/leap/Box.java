package bitwalk.engine.walk.leap;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Patch;

/** The smallest box of sites that holds the origin, the patches and the measured row along x. */
final class Box {
  /** By axis: the least and the greatest coordinate. */
  final int[] low;

  final int[] high;

  Box(int d, Measurements plan) {
    low = new int[d];
    high = new int[d];
    low[0] = -plan.profileRadius();
    high[0] = Math.max(plan.profileRadius(), plan.correlationRadius());
    for (Patch patch : plan.patches()) {
      for (int axis = 0; axis < d; axis++) {
        low[axis] = Math.min(low[axis], patch.low(axis));
        high[axis] = Math.max(high[axis], patch.low(axis) + patch.side() - 1);
      }
    }
  }

  long side(int axis) {
    return (long) high[axis] - low[axis] + 1;
  }

  double volume() {
    double volume = 1;
    for (int axis = 0; axis < low.length; axis++) {
      volume *= (double) side(axis);
    }
    return volume;
  }

  /** How many sites a position lies beyond the nearer face on an axis; 0 or less between them. */
  int gap(int[] at, int axis) {
    return Math.max(low[axis] - at[axis], at[axis] - high[axis]);
  }

  /** +1 if that face is the high one, and -1 if it is the low one. */
  int outward(int[] at, int axis) {
    return (2 * at[axis] - low[axis] - high[axis]) >> 31 | 1;
  }
}
