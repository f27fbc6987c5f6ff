package bitwalk.engine.stats;

import bitwalk.engine.model.Experiment;

/**
 * Gathers realizations into a {@link Tally}. It is public only so that the kernels' package can
 * reach it, and is not part of the supported API.
 */
public final class Recorder {
  private final Totals totals;
  private final long[] batchSums;

  public Recorder(Experiment experiment) {
    totals = new Totals(experiment);
    batchSums = new long[totals.layout.cells()];
  }

  /**
   * Adds one realization to the open batch.
   *
   * @param readings at quantity * times + time: the departures, or else the down spins
   */
  public void add(long[] readings) {
    for (int cell = 0; cell < batchSums.length; cell++) {
      batchSums[cell] += readings[cell];
      totals.squares.addSquare(cell, readings[cell]);
    }
    if (!totals.experiment.measurements().histograms().isEmpty()) {
      for (int cell = 0; cell < totals.histograms.length; cell++) {
        if (totals.histograms[cell] != null) {
          totals.histograms[cell].add(readings[cell], 1);
        }
      }
    }
  }

  public void keep(Snapshot snapshot) {
    totals.snapshots.add(snapshot);
  }

  /** Notes the open batch's quenched rate at the origin. */
  public void originRate(double rate) {
    totals.minOriginRate = Math.min(totals.minOriginRate, rate);
  }

  public void closeBatch(long batch) {
    int block = (int) (batch % Block.COUNT);
    int blocked = totals.layout.blockedCells();
    totals.blockBatches[block]++;
    for (int cell = 0; cell < batchSums.length; cell++) {
      long sum = batchSums[cell];
      batchSums[cell] = 0;
      totals.sums.add(cell, sum);
      totals.batchSquares.addSquare(cell, sum);
      if (cell < blocked) {
        totals.blockSums.add(block * blocked + cell, sum);
      }
    }
  }

  /** Hands over the closed batches. The recorder must not be used afterwards. */
  public Tally finish(long cpuMicros) {
    totals.cpuMicros = cpuMicros;
    return new Tally(totals);
  }
}
