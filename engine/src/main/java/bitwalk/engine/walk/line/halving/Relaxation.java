package bitwalk.engine.walk.line.halving;

import bitwalk.engine.walk.random.Elementary;

/**
 * How a site forgets. After K departures its mean spin keeps a^K of its distance from equilibrium,
 * with a = 1 - q+ - q-.
 *
 * <p>Give each site a <em>memory</em> T, whatever the walk does, with P(T > K) = |a|^(K-1). Let it
 * keep ±|a|, with the sign of a^K, while K is below T, and nothing from then on: that is a^K on
 * average. So a site needs no count if it is sure to reach its memory. Memories are drawn only for
 * the <em>holdouts</em>, whose memory is above a floor.
 *
 * @param decay -ln |a|; it is 0 for a site that never flips or always does
 * @param alternates whether a is negative
 */
record Relaxation(double decay, boolean alternates) {
  /** exp(-37) is below 2^-53. */
  static final double NEGLIGIBLE = 37;

  /** More departures than any walk makes. */
  static final long NEVER = 1L << 60;

  static Relaxation of(double plus, double minus) {
    return new Relaxation(-Elementary.log1p(-gap(plus, minus)), plus + minus > 1);
  }

  /** 1 - |a|, which is at most the decay. */
  static double gap(double plus, double minus) {
    double sum = plus + minus;
    return Math.min(1, Math.min(sum, (1 - plus) + (1 - minus)));
  }

  /** The chance of a memory above so many departures. */
  double chanceToOutlast(long departures) {
    return Elementary.exp(-decay * (double) (departures - 1));
  }

  /** A memory that is above {@code least}, from an exponential variate. */
  long memoryAbove(long least, double exponential) {
    return exponential < decay * NEVER ? least + 1 + (long) (exponential / decay) : NEVER;
  }

  /** The memory is 0 unless the site is a holdout. */
  double kept(long departures, long floor, long memory) {
    if (departures >= floor && departures >= memory && decay > 0) {
      return 0;
    }
    double size = Elementary.exp(-decay * (double) (departures < floor ? departures : 1));
    return size * (double) (1 - 2 * (departures & (alternates ? 1 : 0)));
  }
}
