package bitwalk.engine.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The Gauss rule for a sum over consecutive integers: n nodes sum polynomials of degree 2n - 1
 * exactly. Its nodes are the eigenvalues of the Gram polynomials' Jacobi matrix (Golub and Welsch).
 */
final class DiscreteGauss {
  private final double[] offsets;
  private final double[] weights;

  /** A rule of at most {@code order} nodes; the sum itself if that has no more terms. */
  DiscreteGauss(long points, int order) {
    int n = (int) Math.min(points, order);
    offsets = new double[n];
    weights = new double[n];
    if (n == points) {
      Arrays.setAll(offsets, i -> i - (n - 1) / 2.0);
      Arrays.fill(weights, 1);
      return;
    }
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    for (int k = 1; k < n; k++) {
      beside[k - 1] = k * Math.sqrt((double) (points - k) * (points + k) / (16.0 * k * k - 4));
    }
    double[] first = diagonalize(diagonal, beside, 1e-17 * points);
    Integer[] rank = IntStream.range(0, n).boxed().toArray(Integer[]::new);
    Arrays.sort(rank, Comparator.comparingDouble(i -> diagonal[i]));
    for (int i = 0; i < n; i++) {
      // Made symmetric to the last bit, so that mirror images merge into one site.
      int left = rank[i];
      int right = rank[n - 1 - i];
      offsets[i] = (diagonal[left] - diagonal[right]) / 2;
      weights[i] = points * (first[left] * first[left] + first[right] * first[right]) / 2;
    }
  }

  int size() {
    return offsets.length;
  }

  /** A node's place relative to the middle of the range. */
  double offset(int i) {
    return offsets[i];
  }

  double weight(int i) {
    return weights[i];
  }

  /**
   * QR steps with Wilkinson's shift leave the eigenvalues on the diagonal. Returns the first
   * component of each eigenvector.
   */
  private static double[] diagonalize(double[] diagonal, double[] beside, double negligible) {
    double[] first = new double[diagonal.length];
    first[0] = 1;
    for (int last = diagonal.length - 1; last > 0; last--) {
      while (Math.abs(beside[last - 1]) > negligible) {
        double gap = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double shift =
            diagonal[last] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
        double x = diagonal[0] - shift;
        double bulge = beside[0];
        for (int k = 0; k < last; k++) {
          double length = Math.sqrt(x * x + bulge * bulge);
          double cos = x / length;
          double sin = bulge / length;
          if (k > 0) {
            beside[k - 1] = length;
          }
          double turn = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
          diagonal[k] += sin * turn;
          diagonal[k + 1] -= sin * turn;
          beside[k] = cos * turn - beside[k];
          x = beside[k];
          if (k + 1 < last) {
            bulge = sin * beside[k + 1];
            beside[k + 1] *= cos;
          }
          double component = first[k];
          first[k] = cos * component + sin * first[k + 1];
          first[k + 1] = cos * first[k + 1] - sin * component;
        }
      }
    }
    return first;
  }
}
