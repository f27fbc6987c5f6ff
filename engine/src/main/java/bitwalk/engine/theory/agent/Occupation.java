package bitwalk.engine.theory.agent;

/**
 * P_n(r), the chance that n jumps end at r. The exponential generating function is a product over
 * the axes, whose terms are all positive, so even the smallest chances keep their digits.
 */
final class Occupation {
  /** The generating functions' argument: 64^n / n! stays within a double's range. */
  private static final double SCALE = 64;

  private final int period;
  private final int count;
  private final double[][] line;
  private final double[] axisFactors;
  private final double[] factors;

  /** For n below {@code count}. */
  Occupation(Lattice lattice, int count) {
    period = lattice.period();
    this.count = count;
    line = new double[count + 1][count];
    axisFactors = new double[count];
    factors = new double[count];
    line[0][0] = 1;
    axisFactors[0] = 1;
    factors[0] = 1;
    for (int n = 1; n < count; n++) {
      for (int x = n % period; x <= n && x <= lattice.length() / 2; x += period) {
        line[x][n] =
            (line[lattice.distance(x - 1)][n - 1] + line[lattice.distance(x + 1)][n - 1]) / 2;
      }
      axisFactors[n] = axisFactors[n - 1] * SCALE / (lattice.d() * n);
      factors[n] = factors[n - 1] * SCALE / n;
    }
  }

  /** The chances by n, for a site whose distances along the axes are at most {@code count}. */
  double[] at(double[] site) {
    if (site.length == 1) {
      return line[(int) site[0]];
    }
    double[] product = new double[count];
    product[0] = 1;
    int distance = 0;
    for (int axis = site.length - 1; axis >= 0; axis--) {
      int x = (int) site[axis];
      double[] next = new double[count];
      for (int m = x; m + distance < count; m += period) {
        double term = line[x][m] * axisFactors[m];
        int end = axis == site.length - 1 ? 1 : count - m;
        for (int n = distance; n < end; n += period) {
          next[m + n] += term * product[n];
        }
      }
      product = next;
      distance += x;
    }
    for (int n = distance; n < count; n++) {
      product[n] /= factors[n];
    }
    return product;
  }
}
