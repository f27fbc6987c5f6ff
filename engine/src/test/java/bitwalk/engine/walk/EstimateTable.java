package bitwalk.engine.walk;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.walk.kernel.Walk;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Prints how the time of odd workloads compares with {@link Engine#cost}, after one common factor
 * for the machine. It fails if one is off by more than {@link #TOLERANCE}.
 */
final class EstimateTable {
  private static final double TOLERANCE = 3;

  /** Long enough for a call's set-up to count for little. */
  private static final double SECONDS_A_TURN = 0.02;

  private EstimateTable() {}

  /** The arguments, if wanted, are the seed and the number of workloads. */
  public static void main(String[] args) {
    List<Workload> workloads =
        OddWorkloads.withLaterKeys(args.length > 0 ? Long.parseLong(args[0]) : 1)
            .filter(EstimateTable::isAffordable)
            .limit(args.length > 1 ? Long.parseLong(args[1]) : 400)
            .toList();
    // The JIT compiles during the first pass, and other load only ever adds time.
    Map<Workload, Double> ratios = new TreeMap<>(Comparator.comparing(Workload::settings));
    for (int pass = 0; pass < 3; pass++) {
      workloads.forEach(workload -> ratios.merge(workload, ratio(workload), Math::min));
    }
    double machine = median(List.copyOf(ratios.values()));
    ratios.replaceAll((workload, ratio) -> ratio / machine);
    print(ratios, machine);
    ratios.values().removeIf(ratio -> ratio <= TOLERANCE && ratio >= 1 / TOLERANCE);
    if (!ratios.isEmpty()) {
      throw new AssertionError("these took so many times their estimates: " + ratios);
    }
  }

  private static boolean isAffordable(Workload workload) {
    Cost cost = Engine.cost(workload.experiment());
    return cost.secondsPerBatch() < 0.2 && cost.workingBytes() < 2e8 && cost.tallyBytes() < 3e7;
  }

  /** The time taken over the time estimated. A large tally takes some batches to pay for. */
  private static double ratio(Workload workload) {
    Experiment experiment = workload.experiment();
    Cost cost = Engine.cost(experiment);
    double seconds = Math.max(SECONDS_A_TURN, 1e-8 * (double) cost.tallyBytes());
    // The time of one walk may be far from the mean, above all if it leaps on a line.
    double twentyWalks = 20 * cost.secondsPerBatch() / new Walk(experiment).agentsInBatch();
    seconds = Math.max(seconds, Math.min(0.2, twentyWalks));
    long batches = (long) Math.ceil(seconds / cost.secondsPerBatch());
    double taken = Engine.simulate(new BatchRange(experiment, 1, 0, batches)).cpuSeconds();
    return taken / (double) batches / cost.secondsPerBatch();
  }

  private static void print(Map<Workload, Double> ratios, double machine) {
    Map<String, List<Double>> byKernel =
        ratios.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    workload -> "`" + Engine.kernel(workload.experiment()) + "`",
                    TreeMap::new,
                    Collectors.mapping(ratios::get, Collectors.toList())));
    byKernel.put(
        String.format(Locale.ROOT, "all, after a factor of %.2f", machine),
        List.copyOf(ratios.values()));
    System.out.println("| kernel | workloads | least | median | most |");
    System.out.println("| --- | ---: | ---: | ---: | ---: |");
    byKernel.forEach(
        (kernel, own) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.2f | %.2f | %.2f |%n",
                kernel,
                own.size(),
                Collections.min(own),
                median(own),
                Collections.max(own)));
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
