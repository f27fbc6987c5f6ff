package bitwalk.engine.walk;

import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.stats.Block;

/** Estimates time and memory. The constants are rounded benchmark results. */
final class CostModel {
  private CostModel() {}

  static Cost of(Experiment experiment) {
    Point point = experiment.point();
    Measurements plan = experiment.measurements();
    double jumps = point.p() * plan.steps();
    double perStep = point.d() == 1 ? 0.2 : point.d() == 2 ? 1 : 3;
    double nanos = point.agents() * (jumps * perStep + 10.0 * plan.times().size());
    double tally = 0;
    for (Quantity quantity : plan.quantities()) {
      boolean histogram = plan.histograms().contains(quantity.observable());
      boolean blocked = !(quantity instanceof Quantity.Profile);
      tally +=
          plan.times().size() * (48.0 + (blocked ? 16 * Block.COUNT : 0) + (histogram ? 4200 : 0));
      nanos += 5.0 * plan.times().size();
    }
    double sites = point.d() == 1 ? 10 * Math.sqrt(jumps) : point.agents() * jumps;
    double snapshots = 100 * sites * plan.snapshots();
    double lattice = sites * (point.d() == 1 ? 32 : point.d() == 2 ? 0.5 : 20);
    return new Cost(
        1e-9 * nanos * experiment.batchSize(),
        (long) (1e6 + lattice + tally + 2 * snapshots),
        (long) (tally + snapshots));
  }
}
