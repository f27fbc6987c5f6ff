package bitwalk.engine.theory.agent;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A window's basis functions on a block of sites.
 *
 * @param rows one for each function; null where it vanishes
 * @param near so many of the first sites hold the difference from the origin's value, because 1 - u
 *     would lose the digits of a small f there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Basis(SiteBlock sites, double[][] rows, int near) {
  /** From the values of all the functions at each position. */
  static Basis of(SiteBlock sites, int functions, int near, UnaryOperator<double[]> valuesAt) {
    double[][] rows = new double[functions][];
    for (int i = 0; i < sites.size(); i++) {
      double[] values = valuesAt.apply(sites.position(i));
      for (int j = 0; j < functions; j++) {
        if (values[j] != 0) {
          rows[j] = rows[j] == null ? new double[sites.size()] : rows[j];
          rows[j][i] = values[j];
        }
      }
    }
    return new Basis(sites, rows, near);
  }

  /** About the room that a table takes. */
  public static long doubles(double[][] rows) {
    return Arrays.stream(rows).mapToLong(row -> row == null ? 1 : row.length + 3).sum();
  }

  public Survival evaluate(Response response) {
    double[] kept = new double[sites.size()];
    double[] lost = new double[sites.size()];
    combine(rows, response.coefficients().apply(sites.parity()), lost);
    double stagger = sites.parity() * response.stagger();
    for (int i = 0; i < near; i++) {
      kept[i] = response.kept() + stagger - lost[i];
      lost[i] += response.lost() - stagger;
    }
    for (int i = near; i < lost.length; i++) {
      kept[i] = 1 - lost[i];
    }
    return new Survival(kept, lost);
  }

  /** Writes the sum of the rows, each times its coefficient. The inner loop vectorizes. */
  public static void combine(double[][] rows, double[] coefficients, double[] sum) {
    Arrays.fill(sum, 0);
    for (int j = 0; j < rows.length; j++) {
      double[] row = rows[j];
      double coefficient = coefficients[j];
      if (row != null && coefficient != 0) {
        for (int i = 0; i < sum.length; i++) {
          sum[i] += coefficient * row[i];
        }
      }
    }
  }
}
