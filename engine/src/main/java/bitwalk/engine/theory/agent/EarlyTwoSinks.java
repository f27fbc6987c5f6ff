package bitwalk.engine.theory.agent;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * Two sinks by power series. G(0), G(x)^2 and the determinant are held as series in y^period, since
 * they have no other powers. The rows are the terms of b / det.
 */
final class EarlyTwoSinks implements TwoSinks {
  private final int d;
  private final int period;
  private final Occupation occupation;
  private final double[][] jumpChances;
  private final double[] rates;

  /** G(0) - 1. */
  private final double[] returns;

  EarlyTwoSinks(EarlyWindow window, double p, double[] times, double[] rates) {
    this.rates = rates;
    d = window.lattice().d();
    period = window.lattice().period();
    occupation = new Occupation(window.lattice(), window.length());
    jumpChances =
        Arrays.stream(times).mapToObj(t -> window.jumpChances(p, t)).toArray(double[][]::new);
    returns = window.returnSeries();
  }

  @Override
  public DoubleFunction<Expansion> at(int x) {
    double[] site = new double[d];
    site[d - 1] = x;
    double[] there = occupation.at(site);
    // The series of v begins at y^(x + 1), so those of its factors can end so much earlier.
    int terms = (jumpChances[jumpChances.length - 1].length - x) / period;
    double[] thereSquared = square(there, x);
    double[] cross = new double[terms];
    for (int m = 0; m < terms; m++) {
      cross[m] = -thereSquared[m];
      for (int j = 1; j < m; j++) {
        cross[m] += returns[j] * returns[m - j];
      }
    }
    double[][] rows = new double[terms][rates.length];
    double[][] determinant = new double[terms][rates.length];
    return q -> {
      fillRows(2 * q, cross, determinant, rows);
      double[] sums = numeratorSums(2 * q, there, thereSquared);
      return new Expansion(rows, time -> coefficients(jumpChances[time], sums, x, terms));
    };
  }

  private double[] square(double[] there, int x) {
    double[] square = new double[there.length / period];
    for (int m = 2 * x / period; m < square.length; m++) {
      for (int n = x; n <= period * m - x; n += period) {
        square[m] += there[n] * there[period * m - n];
      }
    }
    return square;
  }

  /** det = 1 + (a + b) returns + a b cross. The loops over the rates vectorize. */
  private void fillRows(double a, double[] cross, double[][] determinant, double[][] rows) {
    Arrays.setAll(rows[0], i -> 2 * rates[i]);
    for (int m = 1; m < rows.length; m++) {
      double[] row = rows[m];
      for (int i = 0; i < row.length; i++) {
        determinant[m][i] = a * returns[m] + 2 * rates[i] * (returns[m] + a * cross[m]);
        row[i] = 0;
      }
      for (int j = 1; j <= m; j++) {
        double[] factor = determinant[j];
        double[] earlier = rows[m - j];
        for (int i = 0; i < row.length; i++) {
          row[i] -= factor[i] * earlier[i];
        }
      }
    }
  }

  /** The partial sums of the terms of (1 - a) [G(x) - a G(x)^2 / A]. */
  private double[] numeratorSums(double a, double[] there, double[] thereSquared) {
    double[] quotient = thereSquared.clone();
    for (int m = 0; m < quotient.length; m++) {
      for (int j = 1; j <= m; j++) {
        quotient[m] -= a * returns[j] * quotient[m - j];
      }
    }
    double[] sums = new double[there.length];
    for (int n = 1; n < sums.length; n++) {
      sums[n] =
          sums[n - 1] + (1 - a) * (there[n] - (n % period == 0 ? a * quotient[n / period] : 0));
    }
    return sums;
  }

  private double[] coefficients(double[] chances, double[] sums, int x, int terms) {
    double[] coefficients = new double[terms];
    for (int n = x + 1; n < chances.length; n++) {
      for (int m = 0; chances[n] != 0 && x + period * m < n; m++) {
        coefficients[m] += chances[n] * sums[n - 1 - period * m];
      }
    }
    return coefficients;
  }
}
