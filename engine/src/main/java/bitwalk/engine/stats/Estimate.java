package bitwalk.engine.stats;

import java.util.OptionalDouble;

/**
 * An ensemble average.
 *
 * @param mean the sample mean
 * @param stderr its standard error; empty with fewer than two independent samples
 * @param variance the variance of one realization; empty where it cannot be estimated
 */
public record Estimate(double mean, OptionalDouble stderr, OptionalDouble variance) {}
