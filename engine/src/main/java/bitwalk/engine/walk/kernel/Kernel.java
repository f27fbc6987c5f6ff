package bitwalk.engine.walk.kernel;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * What the engine asks of a kernel. All kernels draw from the same distribution, each with its own
 * use of the random stream. One instance serves many realizations of one experiment, and what a
 * realization draws never depends on those before it.
 */
public interface Kernel {
  /** Runs a realization from start to end, and leaves its readings in the probe. */
  void realize(Probe probe, XoShiRo256PlusPlus random);
}
