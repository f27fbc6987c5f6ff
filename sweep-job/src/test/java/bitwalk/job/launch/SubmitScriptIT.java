package bitwalk.job.launch;

import static bitwalk.job.launch.Child.SUBMIT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** submit.sh from end to end, with the jar just built and Spark's jars from Maven. */
class SubmitScriptIT {
  @TempDir Path folder;

  @BeforeEach
  void writeSweep() throws IOException {
    Reference.write(folder);
  }

  /** The shell spells the accent, since this JVM may itself run under a C locale. */
  @Test
  void twoExecutorProcessesGiveTheBitsOfALocalRunFromAnAwkwardFolder() throws Exception {
    String script =
        """
        set -e
        odd=$(printf 'mes donn\\303\\251es, 100%% [a]')
        trap 'cd "$2" && rm -rf "$odd"' EXIT
        mkdir "$odd" && cd "$odd" && cp ../scan.toml . && ln -s "$1" link && ln -s link sweep
        ./sweep run "../$odd/scan.toml" --out "$odd"
        mv "$odd" ../local
        """;
    try (Child local =
        new Child(folder, Map.of("LC_ALL", "C"), "bash", "-c", script, "-", SUBMIT, folder)) {
      assertThat(local.expectExit(0).out()).contains("efficacy", "mes données, 100% [a]/scan");
      assertThat(local.err()).doesNotContain("INFO", "WARN", "log4j");
    }
    try (Child cluster =
        new Child(
            folder, Map.of(), SUBMIT, "--master", "local-cluster[2,1,1024]", "run", "scan.toml")) {
      assertThat(cluster.expectExit(0).err()).doesNotContain("INFO", "WARN", "log4j");
    }
    Reference.assertSameBits(folder.resolve("results"), folder.resolve("local"));
  }

  @Test
  void aLocalRunListensOnlyOnLoopbackAndASignalToTheScriptStopsItCleanly() throws Exception {
    try (Child run =
        new Child(
            folder,
            Map.of(),
            SUBMIT,
            "--master=local[1]",
            "run",
            "scan.toml",
            "--set=batches=1e9")) {
      run.await(() -> run.err().contains("scan: "));
      Sockets.assertOnlyLoopback(run);
      run.handle().destroy();
      assertThat(run.expectExit(143).err()).contains("the same command resumes");
    }
    assertThat(folder.resolve("results/scan/averages")).isNotEmptyDirectory();
  }

  @Test
  void badInputGetsOneLineAndExitCode2AndWritesNothing() throws Exception {
    try (Child run =
        new Child(
            folder,
            Map.of(),
            SUBMIT,
            "--driver-memory",
            "1g",
            "run",
            "scan.toml",
            "--set=grid.q=2")) {
      assertThat(run.expectExit(2).err()).startsWith("--set grid.q=2: ").hasLineCount(1);
      assertThat(run.out()).isEmpty();
    }
    assertThat(folder.resolve("results")).doesNotExist();
  }

  @Test
  void aSitesSparkSubmitGetsTheOptionsUntouchedAndGivesTheExitCode() throws Exception {
    Path sparkSubmit = Files.createDirectory(folder.resolve("bin")).resolve("spark-submit");
    Files.writeString(sparkSubmit, "#!/bin/sh\nprintf '<%s>' \"$@\"\nexit 3\n");
    assertThat(sparkSubmit.toFile().setExecutable(true)).isTrue();
    Files.writeString(folder.resolve("site.conf"), "spark.submit.deployMode  cluster\n");
    Map<String, String> site = Map.of("SPARK_HOME", folder.toString());

    try (Child run =
        new Child(folder, site, SUBMIT, "--name", "run", "-c", "a=b *", "run", "scan.toml")) {
      assertThat(run.expectExit(3).out())
          .startsWith("<--name><run><-c><a=b *><--class>")
          .endsWith("sweep-job.jar><run><scan.toml>");
    }
    try (Child run =
        new Child(folder, site, SUBMIT, "--properties-file", "site.conf", "run", "scan.toml")) {
      assertThat(run.expectExit(3).out()).contains("<--conf><spark.bitwalk.sweep.0=");
    }
  }

  @Test
  void everyClassInTheJarIsUnderOurPackageSoNoneCanClashWithSparks() throws IOException {
    try (JarFile jar = new JarFile(Child.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("bitwalk/"));
    }
  }
}
