package bitwalk.job.launch;

import static bitwalk.job.launch.Child.SUBMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Machines as sites set them up. Most cases need Linux's namespaces, root or a second JDK. */
@Tag("cluster")
class MachineIT {
  /**
   * A container: a network of loopback alone, a host name that does not resolve, a temporary folder
   * from which nothing can be executed, and the user id that its first argument maps.
   */
  private static final String CONTAINER =
      """
      set -e
      hostname nowhere
      python3 -c 'import fcntl, socket, struct
      SIOCSIFFLAGS, UP = 0x8914, 1
      fcntl.ioctl(socket.socket(), SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", UP))'
      mkdir tmp && mount -t tmpfs -o noexec tmpfs tmp
      export JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=$PWD/tmp
      exec unshare --user "$@"
      """;

  private static final List<String> NAMESPACES =
      List.of("unshare", "--map-root-user", "--mount", "--uts", "--net");

  @TempDir Path folder;

  @BeforeEach
  void writeSweep() throws IOException {
    Reference.write(folder);
  }

  private boolean succeeds(Object... command) throws Exception {
    try (Child probe = new Child(folder, Map.of(), "sh", "-c", "\"$@\"", "-", List.of(command))) {
      return probe.exitCode() == 0;
    }
  }

  /**
   * The id 54321 has no name. The executor process of local-cluster brings in the codecs of
   * shuffles and broadcasts; Spark starts it itself, and needs a name for it.
   */
  @ParameterizedTest
  @CsvSource({
    "54321, '', ''",
    "54321, '', --master=local[2]",
    "54321, SPARK35_HOME, ''",
    "0, '', '--master=local-cluster[1,2,1024]'"
  })
  void aContainerGivesTheSameBitsQuietly(int user, String variable, String option)
      throws Exception {
    assumeTrue(succeeds(NAMESPACES, "true"), "user namespaces");
    Path expected = Reference.localRun();
    try (Child run =
        new Child(
            folder,
            Map.of("SPARK_HOME", variable.isEmpty() ? "" : Child.provided(variable)),
            NAMESPACES,
            List.of("bash", "-c", CONTAINER, "-", "--map-user=" + user, SUBMIT),
            option.isEmpty() ? List.of() : option,
            List.of("run", "scan.toml"))) {
      assertThat(run.expectExit(0).err()).doesNotContain("Exception", "ERROR", "WARN", "\tat ");
    }
    Reference.assertSameBits(folder.resolve("results"), expected);
  }

  @Test
  void workersThatRunAsAnotherUserGiveTheSameBits() throws Exception {
    Path home = Path.of(Child.provided("SPARK4_HOME"));
    List<String> nobody = List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");
    assumeTrue(succeeds(nobody, "ls", home.resolve("jars")), "root, and a Spark open to all");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    try (Standalone cluster = new Standalone(home, folder, nobody)) {
      cluster.start();
      try (Child run = runUnder("umask 022", cluster, "--out=closed")) {
        assertThat(run.expectExit(1).err()).contains("umask").doesNotContain("resumes");
      }
      for (String batches : List.of("--set=batches=20", "--set=batches=64")) {
        try (Child run = runUnder("umask 000", cluster, batches)) {
          assertThat(run.expectExit(0).err()).containsPattern("Running on spark:.* with \\d core");
        }
      }
    }
    Reference.assertSameBits(folder.resolve("results"), Reference.localRun());
  }

  private Child runUnder(String umask, Standalone cluster, String argument) throws IOException {
    return new Child(
        folder,
        cluster.environment(),
        List.of("sh", "-c", umask + " && exec \"$@\"", "-", SUBMIT),
        cluster.options(),
        List.of("run", "scan.toml", argument));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "JAVA25_HOME", matches = ".+")
  void java25GivesTheSameBitsAndSpark35SaysWhichJavaItTakes() throws Exception {
    Path expected = Reference.localRun();
    String java = System.getenv("JAVA25_HOME");
    try (Child run = new Child(folder, Map.of("JAVA_HOME", java), SUBMIT, "run", "scan.toml")) {
      assertThat(run.expectExit(0).err()).doesNotContain("WARN");
    }
    Reference.assertSameBits(folder.resolve("results"), expected);

    Map<String, String> old =
        Map.of("JAVA_HOME", java, "SPARK_HOME", Child.provided("SPARK35_HOME"));
    try (Child run = new Child(folder, old, SUBMIT, "run", "scan.toml")) {
      assertThat(run.expectExit(1).err()).contains("set JAVA_HOME to Java 17").hasLineCount(1);
    }
  }

  /** As on a login node. The limit is in KiB. */
  @ParameterizedTest
  @CsvSource({
    "-v 4194304, ''",
    "-v 2097152, ''",
    "-v 2097152, SPARK35_HOME",
    "-d 2097152, SPARK4_HOME"
  })
  void underAMemoryLimitARunGivesTheSameBitsAndNoCrashLog(String limit, String variable)
      throws Exception {
    Path expected = Reference.localRun();
    Map<String, String> site =
        Map.of("SPARK_HOME", variable.isEmpty() ? "" : Child.provided(variable));
    List<Object> limited =
        List.of("bash", "-c", "ulimit " + limit + " && exec \"$@\"", "-", SUBMIT);
    try (Child run = new Child(folder, site, limited, "run", "scan.toml")) {
      assertThat(run.expectExit(0).err()).doesNotContain("Exception", "ERROR", "WARN ");
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("scan.toml", "results");
    Reference.assertSameBits(folder.resolve("results"), expected);
  }

  /** The run was started under nohup, so it passes over the SIGHUP that comes first. */
  @ParameterizedTest
  @CsvSource({"USR1, 138", "USR2, 140", "XCPU, 152"})
  void theWarningOfABatchQueueStopsARunCleanly(String signal, int exitCode) throws Exception {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "Linux's signal numbers");
    try (Child run =
        new Child(folder, Map.of(), "nohup", SUBMIT, "run", "scan.toml", "--set=batches=1e9")) {
      run.await(() -> run.err().contains("Running on"));
      run.signal("HUP");
      run.await(() -> run.err().contains("scan: "));
      run.signal(signal);
      assertThat(run.expectExit(exitCode).err()).contains("the same command resumes");
    }
    assertThat(folder.resolve("results/scan/averages")).isNotEmptyDirectory();
  }
}
