package bitwalk.engine.walk.plane;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.CoinTable;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 2, where a departure acts without looking at the spin, so that one bit a site sums up a path.
 * With a symmetric rate it flips the spin with chance q: the path's flips are the XOR of those of
 * its pieces. With q+ + q- at most 1 it draws the spin anew from equilibrium with that chance: only
 * the last such draw counts, and the sites that get one are the OR of those of the pieces.
 */
public final class PlaneParityKernel extends PlaneKernel {
  public static final KernelType TYPE =
      new KernelType(
          "plane-parity",
          Support.onInfiniteLattice(PlaneParityKernel::actsBlindly),
          PlaneParityKernel::new,
          walk -> nanos(walk, nanosPerJump(walk), 4),
          PlaneKernel::bytes,
          PlaneKernel::otherNanos);

  private final StripFold fold;

  /** Whether a departure acts. Null if all do. */
  private final CoinTable acts;

  private PlaneParityKernel(Walk walk, FlipRates rates) {
    super(walk);
    double plus = rates.plus();
    double minus = rates.minus();
    double chance = plus == minus ? plus : plus + minus;
    fold = new StripFold(plane, path, plus == minus ? null : new CoinTable(plus / chance));
    acts = chance == 1 ? null : new CoinTable(chance);
  }

  static boolean actsBlindly(Walk walk) {
    return walk.point().d() == 2
        && Couplings.match(
            walk.point().coupling(), q -> true, q -> q.plus() + q.minus() <= 1, law -> false);
  }

  static double nanosPerJump(Walk walk) {
    return Couplings.match(
        walk.point().coupling(),
        rate -> rate.q() == 1 ? 0.45 : 0.85,
        rates -> rates.plus() + rates.minus() == 1 ? 0.75 : 1.15,
        law -> 0.0);
  }

  @Override
  public void reset() {
    super.reset();
    fold.reset();
  }

  @Override
  void follow(int band, int group, int u, int v, XoShiRo256PlusPlus random) {
    fold.strips.mark(acts, u, v, random);
    fold.apply(band, group, u, v, random);
  }
}
