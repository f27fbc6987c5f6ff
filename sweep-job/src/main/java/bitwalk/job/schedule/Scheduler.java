package bitwalk.job.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns a sweep's backlog into one round after another, and learns from each how long it took. */
public final class Scheduler {
  /** Starting this many tasks at once takes the driver a noticeable part of a round. */
  private static final int MANY_TASKS = 2000;

  private static final double LONG_BATCH_SECONDS = 60;

  private final Backlog backlog;
  private final Supplier<Cores> cluster;
  private final MeasuredCosts costs;
  private final RoundBudget budget = new RoundBudget();

  /** The cores of the round planned last. */
  private Cores cores;

  /** It asks {@code cluster} before each round, since executors come and go. */
  public Scheduler(Backlog backlog, Supplier<Cores> cluster) {
    this.backlog = backlog;
    this.cluster = cluster;
    costs = new MeasuredCosts(backlog.ledger().settings());
    cores = cluster.get();
  }

  public Backlog backlog() {
    return backlog;
  }

  public MeasuredCosts costs() {
    return costs;
  }

  /** The next round, sized to end within {@code limit} seconds. It may have no increment. */
  public RoundPlan next(double limit) {
    cores = cluster.get();
    double seconds = budget.processorSeconds(limit, cores.expected());
    List<Increment> share = Planner.share(backlog.increments(), costs, seconds, cores.expected());
    return RoundPlan.of(backlog.withStragglers(share), costs, cores);
  }

  /** What the user could do better, going by this round. */
  public List<String> advice(RoundPlan round) {
    List<String> advice = new ArrayList<>();
    if (round.increments().stream()
        .filter(increment -> increment.batches() > 0)
        .anyMatch(each -> costs.secondsPerBatch(each.series().point()) > LONG_BATCH_SECONDS)) {
      advice.add(
          "a batch takes over a minute on its one core, and is lost if the run stops;"
              + " a smaller batch_size would commit more often");
    }
    if (cores.count() / cores.perTask() > MANY_TASKS) {
      advice.add(
          "the driver may leave some of these cores idle;"
              + " set spark.task.cpus to spark.executor.cores");
    }
    return advice;
  }

  public void learn(List<Advance> round, double wallSeconds) {
    costs.learn(round);
    double processorSeconds = round.stream().mapToDouble(Advance::cpuSeconds).sum();
    budget.learn(processorSeconds, wallSeconds, cores.expected());
  }

  /** How long this much work is likely to take. */
  public double wallSeconds(double processorSeconds) {
    return budget.wallSeconds(processorSeconds, cores.expected());
  }
}
