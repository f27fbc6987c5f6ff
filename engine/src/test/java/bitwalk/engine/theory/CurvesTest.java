package bitwalk.engine.theory;

import static bitwalk.engine.theory.Cases.assertRelative;
import static bitwalk.engine.theory.Cases.at;
import static bitwalk.engine.theory.Cases.beta;
import static bitwalk.engine.theory.Cases.choice;
import static bitwalk.engine.theory.Cases.edge;
import static bitwalk.engine.theory.Cases.measure;
import static bitwalk.engine.theory.Cases.q;
import static bitwalk.engine.theory.Cases.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvesTest {
  private static final String M = "global_magnetization";
  private static final String ORIGIN = "origin_magnetization";

  @Test
  void theConstantOfTheLogarithmicDecayIsReachedOnlyFarOut() {
    List<Curves.Value> rows = Curves.until(new Point(2, 1, 1, -1, q(1)), at(1000), 1e100);
    assertThat(Matching.latticeConstant(1)).isCloseTo(-0.69128, within(6e-6));
    assertThat(1 / value(rows, ORIGIN, "exact", 1e6) - 2 / Math.PI * Math.log(1e6))
        .isCloseTo(0.76855, within(6e-6));
    assertThat(1 / value(rows, ORIGIN, "exact", 1e100) - 2 / Math.PI * Math.log(1e100))
        .isCloseTo(0.69584, within(6e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1", "0.3, 0.01", "0.5, 0.45", "1, 1", "0.2, 0.7"})
  void theFourMethodsInThePlaneAgreeWithTheLatticeToSecondOrder(double p, double rate) {
    List<Curves.Value> rows = Curves.until(new Point(2, 1, p, 1, q(rate)), at(10), 1e100);
    double exact = value(rows, ORIGIN, "exact", 1e100);
    // 1/m is then off by (pi^2 / 6) coupling^2 m, as for any function of ln(s).
    double coupling = Matching.lambda(1, rate) / Math.PI;
    double third = Math.PI * Math.PI / 6 * coupling * coupling * exact;
    for (String model : List.of("lattice", "time_cutoff", "smeared_sink_asymptote")) {
      assertRelative(model, 1 / exact - 1 / value(rows, ORIGIN, model, 1e100), third, 0.02);
    }
    for (String model : List.of("smeared_sink", "continuation")) {
      assertRelative(model, value(rows, ORIGIN, model, 1e100), exact, 1e-10);
      assertRelative(
          model, value(rows, ORIGIN, model, 1e7), value(rows, ORIGIN, "exact", 1e7), 1e-5);
    }
    assertRelative(M, value(rows, M, "asymptote", 1e100), value(rows, M, "exact", 1e100), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "0.25, 0.1, 0.1", "0.999, 0.2, 0.6", "1e-30, 0.9, 0.7"})
  void onALineTheContinuumBecomesExact(double p, double plus, double minus) {
    Point point = new Point(1, 1, p, -1, new Coupling.Asymmetric(plus, minus));
    List<Curves.Value> rows = Curves.until(point, at(10), 1e100);
    for (String model : List.of("continuum", "asymptote")) {
      for (String observable : List.of(M, ORIGIN)) {
        double exact = value(rows, observable, "exact", 1e100);
        assertRelative(model, value(rows, observable, model, 1e100), exact, 1e-11);
      }
    }
    double ratio = value(rows, M, "exact", 1e100) / Math.sqrt(8 * p * 1e100 / Math.PI);
    assertRelative("ratio", value(rows, "asymmetry_ratio", "limit", 10), ratio, 1e-11);
    assertThat(value(rows, ORIGIN, "equilibrium", 10)).isCloseTo(1 - ratio, within(1e-11));
  }

  @Test
  void quenchedRatesSlowTheDecayByALogarithm() {
    List<Curves.Value> rows = Curves.until(new Point(1, 1, 0.5, 1, uniform(0, 0.8)), at(10), 1e100);
    for (String model : List.of("continuum", "asymptote", "lattice")) {
      // All agree on the coefficient of ln t, and differ in the constant beside it.
      assertRelative(model, slope(rows, model), slope(rows, "exact"), 1e-9);
    }
    assertRelative(M, value(rows, M, "asymptote", 1e100), value(rows, M, "exact", 1e100), 1e-9);
  }

  @Test
  void deadSitesAndManyAgentsScaleTheGrowthOfM() {
    List<Curves.Value> rows = Curves.of(Point.of(1, 3, choice(0.0, 0.5)), at(10_000_000_000L));
    assertRelative(M, value(rows, M, "asymptote", 1e10), value(rows, M, "exact", 1e10), 1e-9);
    assertRelative(
        "efficacy",
        value(rows, "efficacy", "limit", 1e10),
        value(rows, "efficacy", "exact", 1e10),
        1e-9);
  }

  @Test
  void untilAddsToTheMeasuredTimesAndRefusesWhatItCannotReach() {
    Point point = Point.of(1, 1, q(0.3));
    assertThat(Curves.until(point, at(0, 50), 123))
        .containsAll(Curves.of(point, at(0, 50)))
        .filteredOn(row -> row.model().equals("exact") && row.observable().equals(M))
        .extracting(Curves.Value::t)
        .containsExactly(0.0, 50.0, 63.0, 79.0, 100.0, 123.0);
    assertThatIllegalArgumentException().isThrownBy(() -> Curves.until(point, at(5), 1e101));
  }

  @Property(tries = 60, seed = "1")
  void anyPointGivesFiniteDistinctRowsAndPossibleSpins(@ForAll("points") Point point) {
    Measurements measurements =
        measure(List.of(edge(2)), 2, 0, 1, 20, point.d() == 1 ? 999_999_999_999L : 25);
    ExactMeans means = ExactMeans.of(point, measurements);
    for (Quantity quantity : measurements.quantities()) {
      double mean = means.mean(quantity, 3).orElseThrow();
      assertThat(mean).isFinite();
      if (!quantity.equals(Cases.M) && !quantity.equals(Cases.K)) {
        assertThat(mean).isBetween(-1.0, 1.0);
      }
    }
    List<Curves.Value> rows = Curves.until(means, 1e13);
    assertThat(rows).allMatch(row -> Double.isFinite(row.value()));
    assertThat(rows)
        .filteredOn(r -> r.observable().equals(ORIGIN))
        .allMatch(r -> Math.abs(r.value()) <= 1);
    assertThat(rows.stream().map(r -> List.of(r.observable(), r.model(), r.t())).distinct().count())
        .isEqualTo(rows.size());
  }

  @Provide
  Arbitrary<Point> points() {
    Arbitrary<Double> chance =
        Arbitraries.of(
            0.0,
            Double.MIN_VALUE,
            1e-160,
            1e-9,
            0.3,
            Math.nextDown(0.5),
            0.5,
            Math.nextUp(0.5),
            Math.nextDown(1.0),
            1.0);
    Arbitrary<Double> shape = Arbitraries.of(1e-3, 0.5, 7.0);
    Arbitrary<Coupling> coupling =
        Arbitraries.oneOf(
            chance.map(Cases::q),
            Combinators.combine(chance, chance).as(Coupling.Asymmetric::new),
            Combinators.combine(chance, chance)
                .as((a, b) -> uniform(Math.min(a, b), Math.max(a, b))),
            Combinators.combine(shape, shape).as((a, b) -> beta(a, b)));
    return Combinators.combine(
            Arbitraries.of(1, 2, 3),
            Arbitraries.of(1, 2, 1_000_000),
            chance,
            Arbitraries.of(1, -1),
            coupling)
        .as(Point::new);
  }

  /** How m sqrt(t) grows with ln t. */
  private static double slope(List<Curves.Value> rows, String model) {
    return value(rows, ORIGIN, model, 1e100) * 1e50 - value(rows, ORIGIN, model, 1e60) * 1e30;
  }

  private static double value(List<Curves.Value> rows, String observable, String model, double t) {
    return rows.stream()
        .filter(row -> row.observable().equals(observable) && row.model().equals(model))
        .filter(row -> row.t() == t)
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + model + " " + observable + " at " + t))
        .value();
  }
}
