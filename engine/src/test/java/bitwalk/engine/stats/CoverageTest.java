package bitwalk.engine.stats;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.walk.Engine;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Over many seeds, 95% intervals hold the exact value 95% of the time. All is at d = 1, t = 100.
 */
class CoverageTest {
  private static final int SEEDS = 1000;

  /** 3.5 binomial standard errors of the covered share. */
  private static final double TOLERANCE = 3.5 * Math.sqrt(0.95 * 0.05 / SEEDS);

  private static final int BATCHES = 64;

  /** Student's 97.5% points for the 64 batches and for the 32 blocks. */
  private static final double T_BATCHES = 1.998;

  private static final double T_BLOCKS = 2.040;

  private static final Quantity M = new Quantity.Global();
  private static final Coupling PURE = new Coupling.Symmetric(1);
  private static final Coupling QUENCHED =
      new Coupling.Quenched(new RateDistribution.Uniform(0, 1));

  @Test
  void forPureRates() {
    assertCovers(seed -> run(PURE, 1, seed).estimate(M, 0), 16.95794127, 1.96);
  }

  @Test
  void forQuenchedRatesButNotIfRealizationsAreTakenAsIndependent() {
    List<Tally> tallies = LongStream.range(0, SEEDS).mapToObj(s -> run(QUENCHED, 1, s)).toList();
    assertCovers(seed -> tallies.get((int) seed).estimate(M, 0), 14.57959798, T_BATCHES);

    LongFunction<Estimate> naive =
        seed -> {
          Tally tally = tallies.get((int) seed);
          Estimate right = tally.estimate(M, 0);
          double error = Math.sqrt(right.variance().orElseThrow() / (double) tally.realizations());
          return new Estimate(right.mean(), OptionalDouble.of(error), right.variance());
        };
    assertThat(covered(naive, 14.57959798, T_BATCHES)).isLessThan(0.95 - TOLERANCE);
  }

  @Test
  void forTheEfficacy() {
    assertCovers(seed -> efficacy(PURE, 4, seed), 30.20036325 / 16.95794127, T_BLOCKS);
  }

  @Test
  void forTheEfficacyOfPointsThatShareQuenchedRates() {
    assertCovers(seed -> efficacy(QUENCHED, 2, seed), 20.88560319 / 14.57959798, T_BLOCKS);
  }

  private static Estimate efficacy(Coupling coupling, int agents, long seed) {
    return Efficacy.of(run(coupling, agents, seed), run(coupling, 1, seed), 0).orElseThrow();
  }

  private static Tally run(Coupling coupling, int agents, long seed) {
    Experiment experiment =
        new Experiment(Point.of(1, agents, coupling), Measurements.at(List.of(100L)), 40);
    return Engine.simulate(new BatchRange(experiment, seed, 0, BATCHES));
  }

  /** Errors a third too wide or too narrow would fail. */
  private static void assertCovers(LongFunction<Estimate> run, double exact, double quantile) {
    List<Estimate> estimates = LongStream.range(0, SEEDS).mapToObj(run).toList();
    LongFunction<Estimate> again = seed -> estimates.get((int) seed);
    assertThat(covered(again, exact, quantile)).isBetween(0.95 - TOLERANCE, 0.95 + TOLERANCE);
    assertThat(covered(again, exact, quantile * 4 / 3)).isGreaterThan(0.95 + TOLERANCE);
    assertThat(covered(again, exact, quantile * 2 / 3)).isLessThan(0.95 - TOLERANCE);
  }

  private static double covered(LongFunction<Estimate> run, double exact, double quantile) {
    return LongStream.range(0, SEEDS)
        .mapToObj(run)
        .mapToInt(e -> Math.abs(e.mean() - exact) <= quantile * e.stderr().orElseThrow() ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
