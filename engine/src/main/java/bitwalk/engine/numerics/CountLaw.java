package bitwalk.engine.numerics;

/** The distribution of a whole number that is never negative. */
public interface CountLaw {
  /** The chance of at least {@code count}, which is whole. */
  double atLeast(double count);

  /** A law that can also give the chance of every value, which may cost far more. */
  interface Tabulable extends CountLaw {
    CountTable table();
  }

  /** The chance of a value from each of the rising edges up to, but not including, the next. */
  default double[] bins(double[] edges) {
    double[] bins = new double[Math.max(0, edges.length - 1)];
    double below = edges.length == 0 ? 0 : atLeast(Math.ceil(edges[0]));
    for (int i = 0; i < bins.length; i++) {
      double above = Math.min(below, atLeast(Math.ceil(edges[i + 1])));
      bins[i] = below - above;
      below = above;
    }
    return bins;
  }
}
