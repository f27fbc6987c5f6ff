package bitwalk.job.run;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.model.Experiment;
import bitwalk.job.store.Protocol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a round into Spark tasks by estimated time: cheap points share a task, and a dear one is
 * spread over many. Each wave of tasks takes half of the work that is left, so a few tasks a core
 * leave only a short tail, even if one core is half as fast as the others.
 */
final class Tasks {
  /** The last wave's tasks are this fraction of a core's share. */
  private static final double FINEST = 1.0 / 32;

  /** Spark spends a few milliseconds of a core on each task. */
  private static final double LEAST_SECONDS = 0.05;

  /** A wave must outlast the time that the driver takes to hand it out, at this much a task. */
  private static final double DRIVER_SECONDS = 4e-4;

  private Tasks() {}

  static List<List<Slice>> cut(List<Step> steps, Protocol protocol, Costs costs, int lanes) {
    double left = steps.stream().mapToDouble(costs::seconds).sum();
    double least = Math.max(LEAST_SECONDS, DRIVER_SECONDS * lanes);
    least = Math.max(FINEST * left / lanes, Math.min(least, Math.max(LEAST_SECONDS, left / lanes)));
    List<List<Slice>> tasks = new ArrayList<>();
    double size = 0;
    double room = 0;
    for (int index : dearestFirst(steps, costs)) {
      Step step = steps.get(index);
      Experiment experiment = protocol.experiment(step.series().point());
      double each = costs.secondsPerBatch(experiment.point());
      long from = step.from();
      while (from < step.to()) {
        if (room < each / 2) {
          if (tasks.size() % lanes == 0) {
            size = Math.max(least, left / (2.0 * lanes));
          }
          tasks.add(new ArrayList<>());
          room = size;
        }
        long stop = Math.min(step.to(), step.goal().stopAfter(from));
        long count = Math.max(1, Math.min(stop - from, Math.round(room / each)));
        BatchRange range = new BatchRange(experiment, step.series().seed(), from, from + count);
        tasks.get(tasks.size() - 1).add(new Slice(new Slice.Key(index, stop), range));
        from += count;
        room -= count * each;
        left -= count * each;
      }
    }
    return tasks;
  }

  /** A batch cannot be split, so the long ones start first and the short ones fill the gaps. */
  private static List<Integer> dearestFirst(List<Step> steps, Costs costs) {
    double[] each =
        steps.stream().mapToDouble(step -> costs.secondsPerBatch(step.series().point())).toArray();
    return IntStream.range(0, each.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -each[i]))
        .toList();
  }
}
