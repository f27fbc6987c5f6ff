package bitwalk.engine.walk.line.halving;

import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;

/** Halves every interval, with a floor so low that short walks have spans and holdouts too. */
public final class EagerHalving extends HalvingPlan {
  /** The halving kernel on any walk on a line, with its own plan wherever that halves at all. */
  public static final KernelType TYPE =
      new KernelType(
          HalvingKernel.TYPE.name(),
          Support.onInfiniteLattice(walk -> walk.point().d() == 1),
          (walk, rates) ->
              new HalvingKernel(
                  walk, rates, gains(walk) ? new HalvingPlan(walk) : new EagerHalving(walk)),
          HalvingKernel.TYPE.nanos(),
          HalvingKernel.TYPE.bytes(),
          HalvingKernel.TYPE.otherNanos());

  private EagerHalving(Walk walk) {
    super(walk);
  }

  @Override
  long fewestJumps() {
    return 0;
  }

  @Override
  int coarsestSteps() {
    return 2;
  }

  @Override
  long floor(int size) {
    return 3;
  }
}
