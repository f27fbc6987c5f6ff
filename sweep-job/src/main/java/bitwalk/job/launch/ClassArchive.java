package bitwalk.job.launch;

import bitwalk.job.cli.Main;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.io.FileUtils;

/**
 * A class-data sharing archive, from which Spark starts much faster. A tiny run records it, in the
 * folder that the property bitwalk.cache names. A JVM ignores an archive that does not suit it.
 */
record ClassArchive(Path file) {
  /** A folder may serve several JDKs or Python environments at once. */
  private static final int OTHERS_KEPT = 2;

  /** The exit code of a JVM that has crashed. */
  private static final int ABORTED = 134;

  private static final String TINY_SWEEP =
      "steps = 100\nbatches = 4\nbatch_size = 10\ngrid = {d = [1, 2], agents = [1, 2], q = [1, 0.5]}";

  /** An installation's scripts choose a class path of their own, and get no archive. */
  static Optional<ClassArchive> of(Installation spark) {
    String cache = System.getProperty("bitwalk.cache", "");
    int identity =
        Objects.hash(
            System.getProperty("java.home"),
            System.getProperty("java.vm.version"),
            Jvm.CLASS_PATH,
            spark.jobJar().toFile().lastModified(),
            spark.launcherJar().toFile().lastModified());
    Path file = Path.of(cache, "classes-" + Integer.toHexString(identity) + ".jsa");
    return Optional.of(new ClassArchive(file.toAbsolutePath()))
        .filter(archive -> !cache.isEmpty() && !spark.hasScripts());
  }

  List<String> options() {
    return isAsRecorded() && Files.exists(file)
        ? List.of("-XX:SharedArchiveFile=" + file)
        : List.of();
  }

  /** A recording that failed, as on a full disk, is not tried again for a day. */
  boolean isWanted() {
    long age = System.currentTimeMillis() - receipt(file.toFile()).lastModified();
    return !isAsRecorded() || (!Files.exists(file) && age > Duration.ofDays(1).toMillis());
  }

  /** A JVM can crash on a damaged archive, so a receipt beside it has its size and time. */
  private boolean isAsRecorded() {
    try {
      return Files.readString(receipt(file.toFile()).toPath()).equals(state());
    } catch (IOException e) {
      return false;
    }
  }

  private String state() {
    return file.toFile().length() + " " + file.toFile().lastModified();
  }

  private static File receipt(File archive) {
    return new File(archive + ".receipt");
  }

  /**
   * Does nothing while another process records, or where the folder cannot be written.
   *
   * @param java makes a JVM's command line, up to the main class, from its options
   */
  void record(UnaryOperator<List<String>> java, PrintWriter err) throws InterruptedException {
    Path cache = file.getParent();
    try (FileOutputStream lock =
        FileUtils.openOutputStream(cache.resolve("classes.lock").toFile())) {
      if (lock.getChannel().tryLock() != null && isWanted()) {
        err.println("Preparing a faster start-up (once for each build)");
        Files.deleteIfExists(file);
        tidy(cache);
        Path scratch = Files.createTempDirectory(cache, "scratch");
        recordIn(scratch, java);
        FileUtils.deleteQuietly(scratch.toFile());
        Files.writeString(receipt(file.toFile()).toPath(), state());
      }
    } catch (IOException e) {
      // The run goes on without an archive, and only starts more slowly.
    }
  }

  private void recordIn(Path scratch, UnaryOperator<List<String>> java)
      throws IOException, InterruptedException {
    Path recorded = scratch.resolve("classes.jsa");
    Path sweep = Files.writeString(scratch.resolve("tiny.toml"), TINY_SWEEP);
    List<String> words =
        java.apply(
            List.of("-XX:ArchiveClassesAtExit=" + recorded, "-XX:ErrorFile=" + scratch + "/crash"));
    words.addAll(List.of(Main.class.getName(), "run", sweep.toString(), "--out=" + scratch));
    ProcessBuilder run = new ProcessBuilder(words).redirectErrorStream(true);
    run.environment().keySet().removeIf(name -> name.startsWith("BITWALK_"));
    run.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process child = run.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroyForcibly));
    int code = child.waitFor();
    if (code > 128 && code != ABORTED) {
      throw new IOException("ended by a signal");
    } else if (code == 0 && Files.exists(recorded)) {
      Files.move(recorded, file);
    }
  }

  /** Removes what a killed recording left, and all but the newest archives. */
  static void tidy(Path cache) {
    File[] entries = Objects.requireNonNullElse(cache.toFile().listFiles(), new File[0]);
    Arrays.sort(entries, Comparator.comparing(File::lastModified).reversed());
    int archives = 0;
    for (File entry : entries) {
      if (entry.getName().matches("scratch\\d+")
          || (entry.getName().matches("classes-\\w+\\.jsa") && ++archives > OTHERS_KEPT)) {
        FileUtils.deleteQuietly(entry);
        FileUtils.deleteQuietly(receipt(entry));
      }
    }
  }
}
