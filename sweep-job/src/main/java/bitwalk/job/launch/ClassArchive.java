package bitwalk.job.launch;

import bitwalk.job.cli.Main;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/**
 * A class-data sharing archive, from which Spark starts much faster. A tiny run records it, in the
 * folder that the property bitwalk.cache names. A JVM ignores an archive that does not suit it.
 */
record ClassArchive(Path file) {
  /** A folder may serve several JDKs or Python environments at once. */
  private static final int OTHERS_KEPT = 2;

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
    return file.toFile().length() > 0 ? List.of("-XX:SharedArchiveFile=" + file) : List.of();
  }

  boolean isWanted() {
    return !Files.exists(file);
  }

  /** Does nothing while another process records, or where the folder cannot be written. */
  void record(Jvm jvm, PrintWriter err) throws InterruptedException {
    Path cache = file.getParent();
    try (FileOutputStream lock =
        FileUtils.openOutputStream(cache.resolve("classes.lock").toFile())) {
      if (lock.getChannel().tryLock() != null && isWanted()) {
        err.println("Preparing a faster start-up (once for each build)");
        tidy(cache);
        Path scratch = Files.createTempDirectory(cache, "scratch");
        Files.move(recordIn(scratch, jvm), file);
        FileUtils.deleteQuietly(scratch.toFile());
      }
    } catch (IOException e) {
      // The run goes on without an archive, and only starts more slowly.
    }
  }

  /** A JVM that cannot write an archive leaves an empty file, so that it is not asked again. */
  private static Path recordIn(Path scratch, Jvm jvm) throws IOException, InterruptedException {
    Path recorded = scratch.resolve("classes.jsa");
    Path sweep = Files.writeString(scratch.resolve("tiny.toml"), TINY_SWEEP);
    List<String> words = jvm.brief(List.of("-XX:ArchiveClassesAtExit=" + recorded));
    words.addAll(List.of(Main.class.getName(), "run", sweep.toString(), "--out=" + scratch));
    ProcessBuilder run = new ProcessBuilder(words).redirectErrorStream(true);
    run.environment().keySet().removeIf(name -> name.startsWith("BITWALK_"));
    run.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process child = run.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroyForcibly));
    int code = child.waitFor();
    if (code > 128) {
      throw new IOException("ended by a signal");
    }
    return code == 0 && Files.exists(recorded) ? recorded : Files.write(recorded, new byte[0]);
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
      }
    }
  }
}
