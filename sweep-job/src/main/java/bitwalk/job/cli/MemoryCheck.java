package bitwalk.job.cli;

import bitwalk.engine.model.Point;
import bitwalk.engine.walk.Engine;
import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.Sweep;
import java.util.List;
import java.util.Optional;

/** Refuses a sweep whose largest point would run out of memory, before any time is spent. */
final class MemoryCheck {
  /** What Spark itself keeps in a heap. */
  private static final double SPARK_BYTES = 256 << 20;

  /** {@code Runtime.maxMemory} leaves out a survivor space, up to a ninth of the heap. */
  private static final double HEADROOM = 1.15;

  private MemoryCheck() {}

  static void require(List<Sweep> sweeps) {
    Heap heap = Heap.configured();
    for (Sweep sweep : sweeps) {
      Optional<String> objection = objection(sweep, heap);
      if (objection.isPresent()) {
        throw new BadInputException(objection.get());
      }
    }
  }

  static Optional<String> objection(Sweep sweep, Heap heap) {
    Point largest = null;
    long each = -1;
    for (Point point : sweep.points()) {
      long bytes = Engine.cost(sweep.experiment(point)).workingBytes();
      if (bytes > each) {
        each = bytes;
        largest = point;
      }
    }
    int tasks = (int) Math.min(heap.slots(), (double) sweep.batches() * sweep.points().size());
    double needed = SPARK_BYTES + (double) tasks * each;
    if (needed <= heap.bytes()) {
      return Optional.empty();
    }
    String process = heap.local() ? "driver" : "executor";
    String fewer = heap.local() ? "--master local[%s]" : "--executor-cores %s";
    long fitting = (long) ((heap.bytes() - SPARK_BYTES) / each);
    return Optional.of(
        "%s: the point %s needs about %s a task%s, but the %s has %s;"
                .formatted(
                    sweep.name(),
                    largest.id(),
                    Amounts.bytes((double) each),
                    tasks > 1 ? " and " + tasks + " tasks share a heap" : "",
                    process,
                    Amounts.bytes((double) heap.bytes()))
            + " raise spark.%s.memory with --%s-memory %sg before the verb, or "
                .formatted(process, process, (long) Math.ceil(HEADROOM * needed / (1 << 30)))
            + (fitting > 0 ? "run fewer tasks with " + fewer.formatted(fitting) : "lower steps"));
  }
}
