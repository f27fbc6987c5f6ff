package bitwalk.engine.stats;

import java.util.OptionalDouble;

/**
 * One of the independent parts of a sample, over which a {@link Statistic}'s error is taken.
 *
 * @param m2 the mean of the squared deviations from the part's own mean
 * @param m3 the mean of their third powers
 * @param m4 the mean of their fourth powers
 * @param batchM2 as m2, of the means of the part's batches; empty unless the rates are quenched
 */
public record Part(
    int index,
    long realizations,
    double mean,
    double m2,
    double m3,
    double m4,
    OptionalDouble batchM2) {}
