package bitwalk.engine.walk.line;

import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Disorder;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 1, any coupling: count, then resolve. Departures are counted in a {@link LineWindow}, and
 * each site that was left is then drawn once from its {@link SiteLaw}. A path of n steps needs only
 * about sqrt(n) such draws.
 */
public final class LineCountKernel extends LineKernel {
  public static final KernelType TYPE =
      new KernelType(
          "line-count",
          Support.onInfiniteLattice(walk -> walk.point().d() == 1),
          LineCountKernel::new,
          walk -> nanos(walk, false),
          Walk::visitedSites,
          LineKernel::otherNanos);

  /** So few steps are not worth counting, and keep within one word. */
  public static final int FEW_STEPS = 31;

  private final LineWindow window = new LineWindow(this::resolve);
  private final FlipRates rates;
  private final RowDraws draws;

  public LineCountKernel(Walk walk, FlipRates rates) {
    super(walk);
    this.rates = rates;
    draws = new RowDraws(line, rates, LineWindow.SITES);
  }

  @Override
  public void jump(int agent, int count, XoShiRo256PlusPlus random) {
    if (count <= FEW_STEPS) {
      positions[agent] = stepByStep(positions[agent], count, random);
      return;
    }
    for (int left = count; left > 0; left -= window.length) {
      window.draw(left, random);
      positions[agent] = window.follow(positions[agent], random);
    }
  }

  private int stepByStep(int start, int count, XoShiRo256PlusPlus random) {
    int from = start - FEW_STEPS;
    long before = line.read(from);
    long spins = before;
    int x = start;
    for (int step = 0; step < count; step++) {
      long draw = random.next();
      int down = (int) (spins >>> (x - from)) & 1;
      spins ^= rates.toss(x * Disorder.stride(0), down, draw) << (x - from);
      originDepartures += x == 0 ? 1 : 0;
      x += 2 * ((int) draw & 1) - 1;
    }
    line.flip(from, spins ^ before);
    return x;
  }

  private void resolve(
      char[] departures, int first, int last, int shift, XoShiRo256PlusPlus random) {
    if (first + shift <= 0 && last + shift >= 0) {
      originDepartures += departures[-shift];
    }
    draws.draw(departures, first, last, shift, random);
  }
}
