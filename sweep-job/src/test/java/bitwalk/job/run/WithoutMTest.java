package bitwalk.job.run;

import static bitwalk.job.run.Workspace.command;
import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.job.tables.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps that leave M out, or whose target is another observable. */
class WithoutMTest {
  private static final String PLANE =
      """
      steps = 1e12
      batches = 4
      batch_size = 250
      [grid]
      d = 2
      agents = [1, 2]
      q = 0.1
      [measure]
      times = [1e6]
      observables = ["origin_field"]
      fluctuations = true
      """;

  private static final String LEAVE_OUT = "measure.global_magnetization=false";

  @TempDir Path root;

  @Test
  void aSweepThatMMakesTooLargeIsToldOfTheKeyAndThenRunsWithNoRowOfM() throws IOException {
    Workspace here = Workspace.with(root, PLANE);
    assertThat(here.run("out").err()).contains("global_magnetization = false under [measure]");

    assertThat(here.run("out", LEAVE_OUT).ok().out())
        .containsPattern("realizations +origin spin +exact +origin_field +exact")
        .contains("exact values agree")
        .doesNotContain("paper, t -> infinity");
    assertThat(here.column("out", "points", "kernel")).containsOnly("leap");
    for (String table : List.of("averages", "blocks", "fluctuations", "theory")) {
      assertThat(here.column("out", table, "observable"))
          .contains("origin_magnetization")
          .isSubsetOf("origin_magnetization", "origin_field");
    }
    assertThat(here.tables("out").getOrDefault("efficacy", List.of())).isEmpty();
    assertThat(here.tables("out").getOrDefault("limits", List.of())).isEmpty();
    assertThat(command("status", here.folder("out")).ok().out())
        .contains("origin spin at end", "2 of 2 points complete");
  }

  @Test
  void aSweepThatMMakesSlowIsToldOfTheKeyUnlessLeavingItOutGainsLittle() throws IOException {
    Workspace.with(root, PLANE);
    Path file = root.resolve("scan.toml");
    assertThat(command("plan", file, "--set=steps=1e8", "--set=batches=1e4").ok().err())
        .contains("with M this takes up to", "global_magnetization = false");
    assertThat(command("plan", file, "--set=steps=1e8").ok().err()).isEmpty();
    assertThat(command("plan", file, "--set=grid.d=1", "--set=batches=1e6").ok().err()).isEmpty();
    assertThat(command("plan", file, "--set=" + LEAVE_OUT).ok().out())
        .contains("leap", "measured    the origin, origin_field");
  }

  @Test
  void aTargetThatIsChangedOnAStoredFolderStopsWhereAStraightRunDoes() throws IOException {
    Workspace here = Workspace.with(root, Workspace.SMALL + "observables = [\"origin_field\"]");
    String[] aimed = {
      "grid.q={uniform=[0,1]}",
      "batches=5000",
      "target_error=0.02",
      "target_observable=origin_field"
    };
    here.run("straight", aimed).ok();
    here.run("changed", aimed[0]).ok();
    here.run("changed", aimed).ok();
    assertThat(here.tables("changed")).isEqualTo(here.tables("straight"));
    assertThat(here.run("changed", aimed).ok().err()).contains("nothing to compute");

    List<Double> errors =
        TableReader.rows(here.folder("changed"), "averages").stream()
            .filter(row -> row.get("observable").equals("origin_field") && row.get("t").equals(70L))
            .map(row -> (Double) row.get("stderr") / (Double) row.get("mean"))
            .toList();
    // One stop is at most 25% past the last, so the error is within about 15% of the target.
    assertThat(errors).hasSize(2).allSatisfy(error -> assertThat(error).isBetween(0.017, 0.02));
    assertThat(command("status", here.folder("changed")).ok().out())
        .contains("origin_field at end", "%.2e".formatted(errors.get(0)), "2 of 2 points complete");
  }
}
