package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Probe;
import bitwalk.engine.walk.kernel.Support;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Bytes;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * d = 2, any coupling, up to {@link #MAX_STEPS} steps. The {@link SitesLeft} are thinned to the
 * {@link FlipAttempts}, and one loop applies them all to the cells of a {@link Square}.
 *
 * <p>A cell is an int, because stores to neighbouring bytes delay each other's loads. It holds
 * {@link #zero} less the spin times a weight, which is 1 at the origin and 2 elsewhere. A flip
 * mirrors it in that zero. Each realization takes a higher zero, so that all older cells read as up
 * and nothing is cleared.
 *
 * <p>The weight of the down spins gives both M and the origin: its last bit is the origin, and the
 * rest counts the others. It follows from the sum of the cells as they were before their flips,
 * which is logged at each attempt. That sum may wrap, for only its low bits are needed.
 */
public final class ShortPlaneKernel extends ShortKernel {
  /** Then x^2 + y^2 fits an int. */
  static final int MAX_STEPS = 1 << 15;

  public static final KernelType TYPE =
      new KernelType(
          "short-plane",
          Support.onInfiniteLattice(
              walk -> walk.point().d() == 2 && walk.plan().steps() <= MAX_STEPS),
          ShortPlaneKernel::new,
          ShortPlaneKernel::nanos,
          ShortPlaneKernel::bytes,
          ShortPlaneKernel::otherNanos);

  private static final int WEIGHT = 2;

  private final SitesLeft left;
  private final FlipAttempts attempts;

  /** After so many of the page's attempts: their number times zero, less the down spins' weight. */
  private final int[] log = new int[JumpRuns.PAGE_JUMPS + 1];

  private int zero = WEIGHT;
  private int downWeight;
  private Square square;
  private int[] cells;

  private ShortPlaneKernel(Walk walk, FlipRates rates) {
    super(walk, JumpRuns.PAGE_JUMPS);
    left = new SitesLeft(walk.point().agents());
    attempts = new FlipAttempts(rates);
    square = left.square();
    cells = new int[square.sites()];
  }

  private static double nanos(Walk walk) {
    double perJump =
        Couplings.match(
            walk.point().coupling(),
            rate -> rate.q() == 1 ? 1.7 : 1 + 1.8 * rate.q(),
            rates -> 1.2 + 3.5 * Math.max(rates.plus(), rates.minus()),
            law -> 2.7 + 2.5 / Math.sqrt((double) walk.batchSize()));
    return perJump * walk.point().agents() * walk.jumps() + nanosAtMeasuringTimes(walk, 20);
  }

  /** Each quenched batch makes the thresholds around the origin anew. */
  private static double otherNanos(Walk walk) {
    double rates = walk.quenched() ? 250 / (double) walk.batchSize() : 0;
    return 60 + rates + otherNanos(walk, 0.3, 100 + 5 * Math.sqrt(walk.jumps()));
  }

  /** A square out to seven standard deviations, and the one that it replaces. */
  private static double bytes(Walk walk) {
    double width = 2.5 * (7 * Math.sqrt(walk.jumps() / 2) + 40);
    return 1.6 * (walk.quenched() ? 5 : 4) * width * width;
  }

  @Override
  void reset() {
    zero += 2 * WEIGHT;
    // An int would allow 2^28 realizations between clearings. So few cost nothing, and get tested.
    if (zero > 1 << 16) {
      Arrays.fill(cells, 0);
      zero = WEIGHT;
    }
    cells[square.origin] = zero - (1 - 2 * originDown);
    downWeight = originDown;
    left.reset();
  }

  @Override
  void draw(XoShiRo256PlusPlus random) {
    left.draw(runs, random);
    if (square != left.square()) {
      widen(left.square());
    }
    attempts.draw(left, runs.jumps(), random);
    log[0] = -downWeight;
  }

  private void widen(Square wider) {
    int[] copy = new int[wider.sites()];
    for (int row = 0; row < cells.length; row += square.width) {
      System.arraycopy(cells, row, copy, wider.site(square.x(row), square.y(row)), square.width);
    }
    square = wider;
    cells = copy;
  }

  @Override
  void apply(int from, int to, int firstTime, int endTime, Probe probe) {
    int first = attempts.upTo(runs.jumpsBefore[from]);
    int end = attempts.upTo(runs.jumpsBefore[to]);
    if (attempts.everyJump) {
      flipAll(first, end);
    } else if (attempts.asymmetric) {
      flipBySpin(first, end);
    } else {
      flipListed(first, end);
    }
    downWeight = downWeight(end);
    handIn(firstTime, endTime, probe);
  }

  private void handIn(int firstTime, int endTime, Probe probe) {
    for (int time = firstTime; time < endTime; time++) {
      int weight = downWeight(attempts.upTo(runs.jumpsBeforeTime[time]));
      probe.putMAndOrigin(time, (weight + 1) >> 1, weight & 1);
    }
  }

  private int downWeight(int afterAttempts) {
    return afterAttempts * zero - log[afterAttempts];
  }

  private void flipAll(int from, int to) {
    int sum = log[from];
    for (int jump = from; jump < to; jump++) {
      sum += flip(left.site(jump));
      log[jump + 1] = sum;
    }
  }

  private void flipListed(int from, int to) {
    int sum = log[from];
    for (int attempt = from; attempt < to; attempt++) {
      sum += flip(Bytes.getInt(left.sites, Bytes.getChar(attempts.list, 2 * attempt)));
      log[attempt + 1] = sum;
    }
  }

  /** Returns the cell as it was. */
  private int flip(int site) {
    int cell = Math.max(cells[site], zero - WEIGHT);
    cells[site] = 2 * zero - cell;
    return cell;
  }

  private void flipBySpin(int from, int to) {
    int favored = attempts.favorsDown ? -1 : 0;
    int sum = log[from];
    for (int attempt = from; attempt < to; attempt++) {
      int entry = Bytes.getChar(attempts.list, 2 * attempt);
      int site = Bytes.getInt(left.sites, entry & -4);
      int spin = Math.min(zero - cells[site], WEIGHT);
      int change = spin & (entry << 31 | (spin ^ favored)) >> 31;
      cells[site] = zero - spin + 2 * change;
      sum += zero - change;
      log[attempt + 1] = sum;
    }
  }

  @Override
  int departuresFromOrigin(int from, int to) {
    int departures = 0;
    for (int jump = runs.jumpsBefore[from], end = runs.jumpsBefore[to]; jump < end; jump++) {
      departures += ((left.site(jump) ^ square.origin) - 1) >>> 31;
    }
    return departures;
  }

  @Override
  public long downSpins() {
    return (downWeight + 1L) >> 1;
  }

  @Override
  public int downSpins(int[] start, int length) {
    int down = 0;
    if (square.holds(0, start[1])) {
      int row = square.site(0, start[1]);
      int end = (int) Math.min((long) start[0] + length, square.width / 2);
      for (int x = Math.max(start[0], -square.width / 2); x < end; x++) {
        down += (zero - cells[row + x]) >>> 31;
      }
    }
    return down;
  }
}
