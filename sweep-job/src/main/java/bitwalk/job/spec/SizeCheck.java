package bitwalk.job.spec;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.walk.Engine;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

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
    requireSmallTallies(sweep, root);
    // The resolved file is kept with the results, and has to be readable in its turn.
    if (sweep.toToml().length() > Limits.FILE_BYTES) {
      throw new BadInputException(
          root.place()
              + ": the grid's values, written out, exceed the 1 MiB that a sweep file may hold;"
              + " use fewer tables, or ranges in place of lists");
    }
  }

  /** Only what [measure] asks for can make a tally large, most of all where agents go furthest. */
  private static void requireSmallTallies(Sweep sweep, Setting root) {
    Optional<Setting> measure = root.find("measure");
    if (measure.isEmpty()) {
      return;
    }
    Comparator<Point> byJumps =
        Comparator.<Point>comparingDouble(point -> point.agents() * point.p())
            .thenComparingInt(Point::agents);
    Map<List<Number>, Point> widestByLattice = new LinkedHashMap<>();
    sweep
        .points()
        .forEach(
            point ->
                widestByLattice.merge(
                    List.of(point.d(), point.side()), point, BinaryOperator.maxBy(byJumps)));
    for (Point widest : widestByLattice.values()) {
      long bytes = Engine.cost(sweep.experiment(widest)).tallyBytes();
      if (bytes > Limits.TALLY_BYTES) {
        boolean snapshots = sweep.measurements().snapshots() > 0;
        throw new BadInputException(
            "%s: [measure] would keep %s MiB for one point in d = %s, and the limit is %s; %s"
                .formatted(
                    measure
                        .get()
                        .find("snapshots")
                        .filter(s -> snapshots)
                        .orElse(measure.get())
                        .place(),
                    bytes >> 20,
                    widest.d(),
                    Limits.TALLY_BYTES >> 20,
                    snapshots
                        ? "ask for fewer snapshots or times, or take snapshots in a shorter sweep"
                        : "use fewer times, patches or histograms, or a smaller "
                            + widestRow(sweep)));
      }
    }
  }

  private static String widestRow(Sweep sweep) {
    Measurements plan = sweep.measurements();
    return plan.correlationRadius() > plan.profileRadius()
        ? "correlation_radius"
        : "profile_radius";
  }
}
