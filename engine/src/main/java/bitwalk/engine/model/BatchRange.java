package bitwalk.engine.model;

import java.io.Serializable;
import java.util.Objects;

/** The batches {@code from} to {@code to - 1} of an experiment under one seed. */
public record BatchRange(Experiment experiment, long seed, long from, long to)
    implements Serializable {
  public BatchRange {
    Objects.requireNonNull(experiment, "experiment");
    Numbers.within("from", from, 0, Long.MAX_VALUE);
    Numbers.within("to", to, from, Long.MAX_VALUE);
  }

  public long batches() {
    return to - from;
  }
}
