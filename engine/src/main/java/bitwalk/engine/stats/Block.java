package bitwalk.engine.stats;

/** The mean over the batches whose number is {@code index} modulo {@link #COUNT}. */
public record Block(int index, double mean, long realizations) {
  public static final int COUNT = 32;
}
