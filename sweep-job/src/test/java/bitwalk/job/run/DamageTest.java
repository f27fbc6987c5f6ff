package bitwalk.job.run;

import static bitwalk.job.run.Workspace.SMALL;
import static bitwalk.job.run.Workspace.command;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
  @TempDir static Path temp;
  private static Workspace here;

  @BeforeAll
  static void runStraight() throws IOException {
    here = Workspace.with(temp, SMALL);
    here.run("straight").ok();
  }

  @Test
  void aTruncatedFileIsNamedOnceAndItsWorkRedone() throws IOException {
    here.run("cut", "batches=30").ok();
    here.run("cut").ok();
    List<Path> files = here.storeFiles("cut", ".tallies");
    Path last = files.get(files.size() - 1);
    Files.write(last, Arrays.copyOf(Files.readAllBytes(last), 300));

    Workspace.Result status = command("status", here.folder("cut")).ok();
    assertThat(status.err()).contains(last + " is damaged");
    assertThat(status.out()).contains("62% of 48");
    assertThat(here.run("cut").ok().err()).containsOnlyOnce(last + " is damaged");
    assertThat(here.tables("cut")).isEqualTo(here.tables("straight"));
    assertThat(command("status", here.folder("cut")).ok().err()).isEmpty();
  }

  @Test
  void aMissingFileIsRedoneEvenForPointsThatTheSweepNoLongerHas() throws IOException {
    here.run("gone").ok();
    Path file = here.storeFiles("gone", ".tallies").get(0);
    Files.delete(file);
    assertThat(here.run("gone", "grid.agents=1", "batches=3").ok().err())
        .contains(file + " is missing");
    assertThat(here.tables("gone")).isEqualTo(here.tables("straight"));
  }

  @Test
  void aDamagedCommitFileIsReplacedWithoutComputingAgain() throws IOException {
    here.run("index").ok();
    List<Object> seconds = here.column("index", "points", "cpu_seconds");
    Path commit = here.storeFiles("index", "commit").get(0);
    Files.writeString(commit, "garbage");
    assertThat(here.run("index").ok().err()).contains(commit + " is damaged");
    assertThat(here.column("index", "points", "cpu_seconds")).isEqualTo(seconds);
    assertThat(command("status", here.folder("index")).ok().err()).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsOneClearLineAndLeavesTheCommittedWork() throws IOException {
    here.run("full", "batches=30").ok();
    Object committed = here.tables("full");
    System.setProperty("spark.hadoop.fs.full.impl", FullDisk.class.getName());
    try {
      for (String ending : List.of(".tallies", "commit")) {
        FullDisk.ending = ending;
        Workspace.Result failed = here.run("full://" + temp.resolve("full"));
        assertThat(failed.code()).isEqualTo(1);
        assertThat(failed.err())
            .containsPattern("error: cannot write .*" + ending + ": No space left on device; the")
            .doesNotContain("\tat ");
        assertThat(here.tables("full")).isEqualTo(committed);
      }
    } finally {
      System.clearProperty("spark.hadoop.fs.full.impl");
    }
    here.run("full").ok();
    assertThat(here.tables("full")).isEqualTo(here.tables("straight"));
  }
}
