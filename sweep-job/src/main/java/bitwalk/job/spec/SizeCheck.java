package bitwalk.job.spec;

import bitwalk.engine.model.Point;

/** The limits that several keys reach together. */
final class SizeCheck {
  private SizeCheck() {}

  static void of(Sweep sweep, Setting root) {
    long mostBatches = Long.MAX_VALUE / sweep.batchSize();
    if (sweep.batches() > mostBatches) {
      throw root.fields()
          .get("batches")
          .error(
              "gives more realizations than 64 bits can count; with batch_size = %s use at most %s"
                  .formatted(sweep.batchSize(), mostBatches));
    }
    int agents = sweep.points().stream().mapToInt(Point::agents).max().orElseThrow();
    double realization = (double) agents * sweep.steps();
    if (realization * sweep.batchSize() >= Limits.BATCH_AGENT_STEPS) {
      boolean splits = realization < Limits.BATCH_AGENT_STEPS;
      throw root.fields()
          .get(splits ? "batch_size" : "steps")
          .error(
              "is too large: steps x agents x batch_size must stay under 4e15; "
                  + (splits ? "use more and smaller batches" : "lower steps or grid.agents"));
    }
    // The resolved file is kept with the results, and has to be readable in its turn.
    if (sweep.toToml().length() > Limits.FILE_BYTES) {
      throw new BadInputException(
          root.place()
              + ": the grid's values, written out, exceed the 1 MiB that a sweep file may hold;"
              + " use fewer, or space them by a step");
    }
  }
}
