package bitwalk.job.checks;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.stats.Tally;
import bitwalk.engine.theory.ExactMeans;
import bitwalk.job.tables.Samples;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrossoverTest {
  private static final RateDistribution UNIFORM = new RateDistribution.Uniform(0, 1);

  @Test
  void theAdvisedBatchesEndTheWarningNineteenTimesInTwenty() {
    for (RateDistribution law : List.of(UNIFORM, new RateDistribution.Beta(1.5, 3))) {
      int warned = 0;
      int warnedAgain = 0;
      for (long seed = 0; seed < 100; seed++) {
        Optional<Crossover> crossover = run(1, law, seed, 2);
        if (crossover.isPresent()) {
          assertThat(crossover.get().leastRate()).isGreaterThan(0.05);
          warned++;
          warnedAgain +=
              run(1, law, seed, (long) crossover.get().batchesNeeded()).isPresent() ? 1 : 0;
        }
      }
      assertThat(warned).isGreaterThan(75);
      // At most 5 are expected, give or take 2.2.
      assertThat(warnedAgain).isLessThan(13);
    }
  }

  @Test
  void uniformRatesNeedThreeRootTMoreBatches() {
    assertThat(warnings(1, UNIFORM, 2)).isNotEmpty().allMatch(c -> c.batchesNeeded() == 2 + 60);
  }

  @Test
  void onAFiniteLatticeTheBatchesNeededGrowWithTheLaps() {
    Point point = new Point(3, 1, 1, 1, Samples.UNIFORM, 2);
    Tally tally = Samples.simulate(point, Measurements.at(List.of(8 * 1023L)), 1, 2, 1);
    assertThat(Crossover.of(tally).orElseThrow().batchesNeeded()).isEqualTo(2 + 3 * 1024);
    assertThat(tally.crossoverTime()).isEmpty();
  }

  @Test
  void noWarningWhereMoreBatchesWouldChangeNothing() {
    assertThat(warnings(1, new RateDistribution.Uniform(0.5, 1), 2)).isEmpty();
    assertThat(warnings(1, new RateDistribution.Uniform(0.3, 0.3), 2)).isEmpty();
    assertThat(warnings(1, new RateDistribution.Choice(List.of(0.2, 0.8)), 30)).isEmpty();
    assertThat(warnings(1, new RateDistribution.Choice(List.of(0.0, 1.0)), 30)).isEmpty();
    assertThat(warnings(1, new RateDistribution.Beta(5, 5), 30)).isEmpty();
    assertThat(warnings(2, UNIFORM, 2)).isEmpty();
  }

  @Test
  void aRareFrozenRateThatWasNotDrawnIsWarnedOf() {
    List<Double> rates =
        Stream.concat(Stream.of(0.0), Collections.nCopies(15, 1.0).stream()).toList();
    assertThat(warnings(1, new RateDistribution.Choice(rates), 2))
        .isNotEmpty()
        .allMatch(crossover -> crossover.batchesNeeded() == 2 + 3 * 16);
  }

  @Test
  void aSpinFarBelowItsExactMeanIsWarnedOfHoweverManyAgentsLeaveTheOrigin() {
    Measurements plan = Measurements.at(List.of(100L));
    for (Point point :
        List.of(Point.of(1, 10, Samples.UNIFORM), Point.of(2, 40, Samples.UNIFORM))) {
      double exact = ExactMeans.of(point, plan).mean(new Quantity.Origin(), 0).orElseThrow();
      int misleading = 0;
      for (long seed = 0; seed < 20; seed++) {
        Tally tally = Samples.simulate(point, plan, seed, 60, 1);
        // The slowest batch carries most of the mean that any number of realizations would give.
        Point slowest =
            Point.of(
                point.d(),
                point.agents(),
                new Coupling.Symmetric(tally.minOriginRate().orElseThrow()));
        double ofSlowest =
            ExactMeans.of(slowest, plan).mean(new Quantity.Origin(), 0).orElseThrow();
        if (ofSlowest / 60 < exact / 4) {
          misleading++;
          assertThat(Crossover.of(tally)).as("seed %s", seed).isPresent();
        }
      }
      assertThat(misleading).isPositive();
    }
  }

  @Test
  void agentsThatNeverJumpHaveNoCrossover() {
    Point still = new Point(1, 10, 0, 1, Samples.UNIFORM);
    assertThat(Crossover.of(Samples.simulate(still, Measurements.at(List.of(10_000L)), 1, 2, 1)))
        .isEmpty();
  }

  private static List<Crossover> warnings(int d, RateDistribution law, long batches) {
    return LongStream.range(0, 20)
        .mapToObj(seed -> run(d, law, seed, batches))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Crossover> run(int d, RateDistribution law, long seed, long batches) {
    Point point = Point.of(d, 1, new Coupling.Quenched(law));
    return Crossover.of(Samples.simulate(point, Measurements.at(List.of(400L)), seed, batches, 1));
  }
}
