package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.numerics.CountTable;
import bitwalk.engine.numerics.Roundoff;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The times at which an agent has made at most {@code length} jumps, but for a chance below 1e-17.
 *
 * <p>The basis is P_j(r), the chance of being at r after j jumps. After n jumps u(r) = 2q sum_j
 * P_j(r) a(n - 1 - j), where a(m) sums the first m + 1 Taylor coefficients of 1/A(z). A lazy
 * agent's n is binomial.
 */
record EarlyWindow(Lattice lattice, int length) implements TimeWindow {
  private static final Cache<double[]> RETURNS = new Cache<>(returns -> returns.length);
  private static final Cache<double[][]> OVERLAPS = new Cache<>(Basis::doubles);
  private static final Cache<double[][]> DEPARTURES = new Cache<>(Basis::doubles);

  static EarlyWindow of(Lattice lattice, double p, double t) {
    double most = Math.min(t, p * t + 9 * Math.sqrt(p * t) + 20);
    int length = SHORTEST;
    while (length < most) {
      length *= 2;
    }
    return new EarlyWindow(lattice.seenWithin(length), length);
  }

  @Override
  public double jumps() {
    return Math.min(length, LATE);
  }

  @Override
  public double range() {
    return length;
  }

  @Override
  public Response[][] responses(double p, double[] times, double[] rates) {
    double[][] sums = new double[rates.length][];
    for (int k = 0; k < rates.length; k++) {
      sums[k] = returnSums(rates[k]);
    }
    Response[][] responses = new Response[times.length][rates.length];
    for (int i = 0; i < times.length; i++) {
      double[] chances = jumpChances(p, times[i]);
      for (int k = 0; k < rates.length; k++) {
        responses[i][k] = response(chances, rates[k], sums[k]);
      }
    }
    return responses;
  }

  @Override
  public Basis basis(SiteBlock sites) {
    return Basis.of(sites, length, 0, new Occupation(lattice, length)::at);
  }

  /** The sum of P_j(r) P_k(r) over the sites is P_(j + k)(0). */
  @Override
  public double[][] overlaps(int parity) {
    return OVERLAPS.get(
        List.of(this, parity),
        () -> {
          double[] returns = returns(2 * length);
          double[][] rows = new double[length][];
          for (int j = parity; j < length; j += 2) {
            rows[j] = Arrays.copyOfRange(returns, j, j + length);
          }
          return rows;
        });
  }

  @Override
  public TwoSinks twoSinks(double p, double[] times, double[] rates) {
    return new EarlyTwoSinks(this, p, times, rates);
  }

  @Override
  public CountLaw.Tabulable departures(double p, double t) {
    double[][] byJumps = DEPARTURES.get(List.of(this), this::departuresByJumps);
    double[] chances = new double[byJumps[0].length];
    Basis.combine(byJumps, Arrays.copyOf(jumpChances(p, t), byJumps.length), chances);
    return new CountTable(0, chances);
  }

  /**
   * The chance of k departures in n jumps, by n and k. Either the agent does not return in time to
   * leave again, or it starts afresh at its first return.
   */
  private double[][] departuresByJumps() {
    int period = lattice.period();
    double[] returns = returnSeries();
    double[] firstReturns = returns.clone();
    for (int m = 2; m < returns.length; m++) {
      for (int j = 1; j < m; j++) {
        firstReturns[m] -= firstReturns[j] * returns[m - j];
      }
    }
    double[][] chances = new double[length + 1][length / 2 + 1];
    chances[0][0] = 1;
    for (int n = 1; n <= length; n++) {
      chances[n][1] = 1;
      for (int m = 2 / period; period * m < n; m++) {
        chances[n][1] -= firstReturns[m];
        for (int k = 1; period * m + 2 * k <= n + 1; k++) {
          chances[n][k + 1] += firstReturns[m] * chances[n - period * m][k];
        }
      }
    }
    return chances;
  }

  /** G(0) - 1 as a series in y^period: the chance to be back after m periods, and 0 for m = 0. */
  double[] returnSeries() {
    double[] returns = returns(length);
    double[] series = new double[length / lattice.period()];
    Arrays.setAll(series, m -> m == 0 ? 0 : returns[lattice.period() * m]);
    return series;
  }

  /** P_n(0) for n below {@code count}. */
  private double[] returns(int count) {
    return RETURNS.get(
        List.of(lattice, count), () -> new Occupation(lattice, count).at(new double[lattice.d()]));
  }

  /** The partial sums E(m) of the coefficients of (G - 1)/A, which give a(m) = 1 - 2q E(m). */
  private double[] returnSums(double q) {
    double[] returns = returns(length);
    double[] terms = new double[returns.length];
    double[] sums = new double[returns.length];
    int period = lattice.period();
    for (int m = 2; m < terms.length; m += period) {
      double earlier = 0;
      for (int j = 2; j < m; j += period) {
        earlier += returns[j] * terms[m - j];
      }
      terms[m] = returns[m] - 2 * q * earlier;
      Arrays.fill(sums, m, m + period, sums[m - 1] + terms[m]);
    }
    return sums;
  }

  /** The law of the number of jumps. */
  double[] jumpChances(double p, double t) {
    return CountTable.binomial(p, t, 0, (long) Math.min(t, length));
  }

  private Response response(double[] chances, double q, double[] sums) {
    double[] a = new double[chances.length - 1];
    double moved = 0;
    double visits = 0;
    double elsewhere = 0;
    double earlier = 0;
    for (int m = 0; m < a.length; m++) {
      a[m] = 1 - 2 * q * sums[m];
      moved += chances[m + 1] * a[m];
      visits += chances[m + 1] * (a[m] + sums[m]);
      elsewhere += chances[m + 1] * (earlier - sums[m]);
      earlier += a[m];
    }
    double kept = Roundoff.sumOrZero(chances[0], (1 - 2 * q) * moved);
    IntFunction<double[]> coefficients = Response.lazily(false, parity -> mix(chances, q, a));
    return new Response(
        kept, 2 * q * visits, visits, 2 * q * elsewhere, 0, coefficients, coefficients);
  }

  private double[] mix(double[] chances, double q, double[] a) {
    double[] coefficients = new double[length];
    for (int n = 1; n < chances.length; n++) {
      double weight = 2 * q * chances[n];
      for (int j = 0; weight != 0 && j < n; j++) {
        coefficients[j] += weight * a[n - 1 - j];
      }
    }
    return coefficients;
  }
}
