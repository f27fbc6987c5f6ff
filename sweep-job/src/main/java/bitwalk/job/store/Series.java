package bitwalk.job.store;

import bitwalk.engine.model.Point;
import java.io.Serializable;

/** The batches 0, 1, 2, ... of one point under one seed. */
public record Series(Point point, long seed) implements Serializable {}
