package bitwalk.engine.theory.agent;

import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.numerics.CountTable;
import java.util.Arrays;

/**
 * A late window on the ring of two sites, in closed form: of n jumps, ceil(n / 2) leave the origin.
 * Each parity has one site, so the basis is empty and a response's stagger says all.
 */
record TwoSiteWindow(LateWindow span) implements TimeWindow {
  /** A narrower law of n is tabulated, since the integral would lose its digits. */
  private static final double WIDE = 2e4;

  @Override
  public double jumps() {
    return span.jumps();
  }

  @Override
  public double range() {
    return 2;
  }

  @Override
  public Response[][] responses(double p, double[] times, double[] rates) {
    return Arrays.stream(times)
        .mapToObj(t -> Arrays.stream(rates).mapToObj(q -> at(p, t, q)).toArray(Response[]::new))
        .toArray(Response[][]::new);
  }

  private static Response at(double p, double t, double q) {
    Alternation other = Alternation.of(q > 0.5, Alternation.logAbs(q, q), p, t);
    double stagger = 2 * q * other.odd();
    double lost = other.lost() + stagger;
    return new Response(
        other.even() + (1 - 2 * q) * other.odd(),
        lost,
        q == 0 ? (p * t + other.odd()) / 2 : lost / (2 * q),
        other.lost(),
        stagger,
        parity -> new double[0],
        parity -> new double[] {parity == 0 ? lost : other.lost()});
  }

  @Override
  public Basis basis(SiteBlock sites) {
    return new Basis(sites, new double[0][], sites.size());
  }

  @Override
  public double[][] overlaps(int parity) {
    return new double[][] {{1}};
  }

  @Override
  public TwoSinks twoSinks(double p, double[] times, double[] rates) {
    return new AlternatingSinks(p, times, rates);
  }

  @Override
  public CountLaw.Tabulable departures(double p, double t) {
    double deviation = Math.sqrt(t * p * (1 - p));
    if (deviation > WIDE) {
      return span.departures(p, t);
    }
    long first = (long) Math.max(0, p * t - 10 * deviation - 40);
    double last = Math.min(t, p * t + 10 * deviation + 40);
    double[] jumps = CountTable.binomial(p, t, first, (long) last);
    double[] chances = new double[jumps.length / 2 + 1];
    for (int i = 0; i < jumps.length; i++) {
      chances[(int) ((first + i + 1) / 2 - (first + 1) / 2)] += jumps[i];
    }
    return new CountTable((first + 1) / 2, chances);
  }
}
