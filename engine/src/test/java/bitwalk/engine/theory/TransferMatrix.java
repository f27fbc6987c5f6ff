package bitwalk.engine.theory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** An oracle for any t on a tiny periodic lattice: the power of one step's matrix, in 50 digits. */
record TransferMatrix(int d, int side, double p, long t) {
  private static final MathContext DIGITS = new MathContext(50);

  /** By the agent's first site: 1 less its weight, with sinks at the origin and at (x, 0, ...). */
  double[] lost(double originRate, int x, double secondRate) {
    return Arrays.stream(kept(originRate, x, secondRate))
        .mapToDouble(kept -> BigDecimal.ONE.subtract(kept, DIGITS).doubleValue())
        .toArray();
  }

  /** The mean of (1 - 2q)^(K - shift). */
  double generatingFunction(double rate, long shift) {
    BigDecimal value = kept(rate, 1, 0)[0];
    BigDecimal power = BigDecimal.ONE.subtract(new BigDecimal(2 * rate));
    for (long rest = shift; rest > 0; rest /= 2, power = power.pow(2, DIGITS)) {
      value = rest % 2 == 1 ? value.divide(power, DIGITS) : value;
    }
    return value.doubleValue();
  }

  private BigDecimal[] kept(double originRate, int x, double secondRate) {
    int sites = (int) Math.pow(side, d);
    BigDecimal[][] step = new BigDecimal[sites][sites];
    BigDecimal[] kept = new BigDecimal[sites];
    Arrays.fill(kept, BigDecimal.ONE);
    for (int from = 0; from < sites; from++) {
      Arrays.fill(step[from], BigDecimal.ZERO);
      step[from][from] = BigDecimal.ONE.subtract(new BigDecimal(p));
      double rate = from == 0 ? originRate : from == x ? secondRate : 0;
      BigDecimal jump =
          BigDecimal.ONE
              .subtract(new BigDecimal(2 * rate))
              .multiply(new BigDecimal(p))
              .divide(BigDecimal.valueOf(2L * d), DIGITS);
      for (int stride = 1; stride < sites; stride *= side) {
        int place = from / stride % side;
        for (int next : new int[] {place + 1, place + side - 1}) {
          int to = from + (next % side - place) * stride;
          step[from][to] = step[from][to].add(jump);
        }
      }
    }
    for (long rest = t; rest > 0; rest /= 2) {
      kept = rest % 2 == 1 ? times(step, kept) : kept;
      BigDecimal[][] columns = transposed(step);
      step = Arrays.stream(step).map(row -> times(columns, row)).toArray(BigDecimal[][]::new);
    }
    return kept;
  }

  private static BigDecimal[] times(BigDecimal[][] matrix, BigDecimal[] vector) {
    BigDecimal[] product = new BigDecimal[vector.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = BigDecimal.ZERO;
      for (int j = 0; j < vector.length; j++) {
        if (matrix[i][j].signum() * vector[j].signum() != 0) {
          product[i] = product[i].add(matrix[i][j].multiply(vector[j]), DIGITS);
        }
      }
    }
    return product;
  }

  private static BigDecimal[][] transposed(BigDecimal[][] matrix) {
    BigDecimal[][] columns = new BigDecimal[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        columns[j][i] = matrix[i][j];
      }
    }
    return columns;
  }
}
