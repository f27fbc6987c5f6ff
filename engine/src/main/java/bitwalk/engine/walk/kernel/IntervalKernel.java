package bitwalk.engine.walk.kernel;

import bitwalk.engine.observable.LatticeView;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** A lattice with agents on it, which goes from one measuring time to the next. */
public interface IntervalKernel extends Kernel, LatticeView {
  /** Starts a realization: agents at the origin, spins as the point prescribes. */
  void reset();

  /** Lets every agent have this many time steps. */
  void advance(long steps, XoShiRo256PlusPlus random);

  @Override
  default void realize(Probe probe, XoShiRo256PlusPlus random) {
    reset();
    for (int time = 0; time < probe.times(); time++) {
      advance(probe.interval(time), random);
      probe.readAll(time, this);
    }
  }
}
