package bitwalk.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.stats.Estimate;
import bitwalk.engine.stats.Tally;
import bitwalk.engine.theory.ExactMeans;
import bitwalk.engine.walk.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the manual's Java example from outside the engine's packages, as a user would. */
class LibraryExampleTest {
  @Test
  void theExampleAgreesWithItsExactValue() {
    Point point = Point.of(2, 4, new Coupling.Symmetric(0.3));
    Measurements plan = Measurements.at(List.of(100L, 10_000L));
    Experiment experiment = new Experiment(point, plan, 100);

    Tally first = Engine.simulate(new BatchRange(experiment, 1, 0, 8));
    Tally all = first.merge(Engine.simulate(new BatchRange(experiment, 1, 8, 16)));

    Estimate m = all.estimate(new Quantity.Global(), 1);
    double exact = ExactMeans.of(point, plan).mean(new Quantity.Global(), 1).orElseThrow();

    assertThat(m.mean()).isCloseTo(exact, within(4 * m.stderr().orElseThrow()));
  }

  @Test
  void theManualShowsThatExample() throws IOException {
    String manual = Files.readString(Path.of("../docs/architecture.md"));
    int start = manual.indexOf("```java") + "```java".length();
    String example = manual.substring(start, manual.indexOf("```", start)).strip();
    Path self = Path.of("src/test/java/bitwalk/engine/LibraryExampleTest.java");

    assertThat(Files.readString(self)).containsIgnoringWhitespaces(example);
  }
}
