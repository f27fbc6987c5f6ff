package bitwalk.engine.stats;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Observable;
import bitwalk.engine.observable.Layout;
import java.util.Arrays;

/**
 * Gathers realizations into a {@link Tally}. It is public only so that the kernels' package can
 * reach it, and is not part of the supported API.
 *
 * <p>Small readings and small batch sums, which are all that a short walk has, are first summed in
 * plain longs. Those are emptied into the tally's wide sums before they could overflow.
 */
public final class Recorder {
  /** The squares of twice {@link #PENDING} numbers below this add up within a long. */
  private static final long SMALL = 1 << 21;

  /** The realizations from one emptying of the plain longs to the next. */
  private static final int PENDING = 1 << 20;

  private final int cells;
  private final int blocked;

  /** By cell, the sum of the open batch's readings. */
  private final WideSums batch;

  /** None of those exceeds this. A large reading gives it up until the next batch. */
  private long batchBound;

  /** By cell: the squares of small readings, and of small batch sums. */
  private final long[] smallSquares;

  private final long[] smallBatchSquares;

  /** Small batch sums, at block * blocked + cell. Cells without blocks count as of the last. */
  private final long[] smallSums;

  private final boolean histograms;
  private int pending;

  /** Null once the tally has been handed over. */
  private Totals open;

  public Recorder(Experiment experiment) {
    open = new Totals(experiment);
    cells = open.layout.cells();
    blocked = open.layout.blockedCells();
    batch = new WideSums(cells);
    smallSquares = new long[cells];
    smallBatchSquares = new long[cells];
    smallSums = new long[Math.addExact((Block.COUNT - 1) * blocked, cells)];
    histograms = !experiment.measurements().histograms().isEmpty();
  }

  /** About how much heap a tally takes, its snapshots aside. */
  public static double heapBytes(Measurements plan) {
    return Totals.heapBytes(plan);
  }

  /** About how long it takes to seed and tally a batch. */
  public static double nanosPerBatch(Experiment experiment) {
    Measurements plan = experiment.measurements();
    Layout layout = new Layout(plan);
    double cells = (double) layout.quantityCount();
    double powers = plan.fluctuations() ? layout.averaged().size() : 0;
    // The field is read in fixed point, so it sends every cell to the wide sums.
    boolean wide = plan.observables().contains(Observable.ORIGIN_FIELD);
    double adding =
        (wide ? 2 : 1) * cells + 4.0 * plan.histograms().size() + (wide ? 24 : 16) * powers;
    double closing = (wide ? 6 : 1.5) * cells;
    if (Couplings.isQuenched(experiment.point().coupling())) {
      closing += 20.0 * plan.correlationRadius() + 6 * powers;
    }
    int times = plan.times().size();
    return (double) experiment.batchSize() * (40 + times * adding) + 40 + times * closing;
  }

  /**
   * Adds one realization to the open batch.
   *
   * @param realization its number under its seed: batch * batch size + place in the batch
   * @param readings by cell of the {@link Layout}; none is negative
   */
  public void add(long realization, long[] readings) {
    Totals totals = open();
    long most = 0;
    for (int cell = 0; cell < cells; cell++) {
      most |= readings[cell];
    }
    if (most < SMALL && batchBound < Long.MAX_VALUE - SMALL) {
      batchBound += most;
      long[] sums = batch.low;
      for (int cell = 0; cell < sums.length; cell++) {
        sums[cell] += readings[cell];
        smallSquares[cell] += readings[cell] * readings[cell];
      }
    } else {
      addOneByOne(totals, readings);
    }
    if (++pending == PENDING) {
      widen(totals);
    }
    for (int cell = 0; histograms && cell < totals.histograms.length; cell++) {
      if (totals.histograms[cell] != null) {
        totals.histograms[cell].add(readings[cell], 1);
      }
    }
    if (totals.moments != null) {
      totals.moments.add(realization, readings);
    }
  }

  private void addOneByOne(Totals totals, long[] readings) {
    batchBound = Long.MAX_VALUE;
    for (int cell = 0; cell < cells; cell++) {
      long reading = readings[cell];
      batch.add(cell, reading);
      if (reading < SMALL) {
        smallSquares[cell] += reading * reading;
      } else {
        totals.squares.addProduct(cell, reading, reading);
      }
    }
  }

  private void widen(Totals totals) {
    for (int cell = 0; cell < cells; cell++) {
      totals.squares.add(cell, smallSquares[cell]);
      totals.batchSquares.add(cell, smallBatchSquares[cell]);
    }
    for (int at = 0; at < Block.COUNT * blocked; at++) {
      totals.sums.add(at % blocked, smallSums[at]);
      totals.blockSums.add(at, smallSums[at]);
    }
    for (int cell = blocked; cell < cells; cell++) {
      totals.sums.add(cell, smallSums[(Block.COUNT - 1) * blocked + cell]);
    }
    Arrays.fill(smallSquares, 0);
    Arrays.fill(smallBatchSquares, 0);
    Arrays.fill(smallSums, 0);
    pending = 0;
  }

  public void keep(Snapshot snapshot) {
    open().snapshots.add(snapshot);
  }

  /** Notes the open batch's quenched rate at the origin. */
  public void originRate(double rate) {
    Totals totals = open();
    totals.minOriginRate = Math.min(totals.minOriginRate, rate);
  }

  public void closeBatch(long number) {
    Totals totals = open();
    int block = (int) (number % Block.COUNT);
    totals.blockBatches[block]++;
    if (batchBound < SMALL) {
      closeSmall(0, blocked, block * blocked);
      closeSmall(blocked, cells, (Block.COUNT - 1) * blocked);
    } else {
      closeOneByOne(totals, block);
    }
    if (totals.moments != null) {
      totals.moments.closeBatch(block, batch);
    }
    if (totals.pairs != null) {
      totals.pairs.closeBatch(batch);
    }
    batch.clear();
    batchBound = 0;
  }

  private void closeSmall(int from, int to, int offset) {
    for (int cell = from; cell < to; cell++) {
      long sum = batch.low[cell];
      smallSums[offset + cell] += sum;
      smallBatchSquares[cell] += sum * sum;
    }
  }

  private void closeOneByOne(Totals totals, int block) {
    for (int cell = 0; cell < cells; cell++) {
      totals.sums.add(cell, batch, cell);
      totals.batchSquares.addProduct(cell, batch, cell, cell);
      if (cell < blocked) {
        totals.blockSums.add(block * blocked + cell, batch, cell);
      }
    }
  }

  /** Hands over the closed batches. The recorder lets go of them, so it cannot change the tally. */
  public Tally finish(long cpuMicros) {
    Totals finished = finishTotals();
    finished.cpuMicros = cpuMicros;
    return new Tally(finished);
  }

  Totals finishTotals() {
    Totals finished = open();
    open = null;
    widen(finished);
    return finished;
  }

  private Totals open() {
    if (open == null) {
      throw new IllegalStateException("this recorder is finished");
    }
    return open;
  }
}
