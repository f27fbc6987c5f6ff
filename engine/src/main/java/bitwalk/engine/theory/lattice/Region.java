package bitwalk.engine.theory.lattice;

import bitwalk.engine.model.Patch;
import bitwalk.engine.theory.agent.Lattice;

/** A box of sites: x from {@code lowX} to {@code highX}, the rest from low to high. */
record Region(long lowX, long highX, long low, long high) {
  static Region of(Lattice lattice) {
    long low = -((lattice.length() - 1) / 2);
    return new Region(low, lattice.length() / 2, low, lattice.length() / 2);
  }

  static Region of(Patch patch) {
    long last = patch.side() - 1L;
    return new Region(patch.low(0), patch.low(0) + last, patch.low(1), patch.low(1) + last);
  }

  long low(int axis) {
    return axis == 0 ? lowX : low;
  }

  long high(int axis) {
    return axis == 0 ? highX : high;
  }
}
