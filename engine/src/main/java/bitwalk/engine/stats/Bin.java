package bitwalk.engine.stats;

/** The realizations with a value from {@code low} up to, but not including, {@code high}. */
public record Bin(double low, double high, long count, double probability) {}
