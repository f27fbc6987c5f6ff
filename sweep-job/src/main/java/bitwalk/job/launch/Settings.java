package bitwalk.job.launch;

import bitwalk.job.spec.BadInputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The settings that Spark will run with, as far as they bear on how the driver is started. */
final class Settings {
  /** The options of spark-submit that stand for a setting. */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "--master", "spark.master",
          "--remote", "spark.remote",
          "--deploy-mode", "spark.submit.deployMode",
          "--driver-memory", "spark.driver.memory",
          "--driver-java-options", "spark.driver.extraJavaOptions",
          "--driver-class-path", "spark.driver.extraClassPath",
          "--driver-library-path", "spark.driver.extraLibraryPath",
          "--executor-memory", "spark.executor.memory",
          "--executor-cores", "spark.executor.cores");

  /** The variables that Spark falls back on. */
  private static final Map<String, String> VARIABLES =
      Map.of(
          "MASTER", "spark.master",
          "DEPLOY_MODE", "spark.submit.deployMode",
          "SPARK_DRIVER_MEMORY", "spark.driver.memory",
          "SPARK_EXECUTOR_MEMORY", "spark.executor.memory",
          "SPARK_EXECUTOR_CORES", "spark.executor.cores");

  private final Properties values = new Properties();
  private final Properties files = new Properties();
  private final Properties typed = new Properties();
  private boolean needsOwnFile;

  /** Each source overrides those before it. */
  Settings(Environment environment, Path siteDefaults, Invocation invocation) {
    VARIABLES.forEach((name, key) -> environment.find(name).ifPresent(v -> values.put(key, v)));
    if (Files.isRegularFile(siteDefaults)) {
      load(siteDefaults, files);
    }
    List<String> own = invocation.valuesOf("--properties-file");
    needsOwnFile = !files.isEmpty() && !own.isEmpty();
    if (!own.isEmpty()) {
      load(Path.of(own.get(own.size() - 1)), files);
    }
    values.putAll(files);
    invocation.valuesOf("--extra-properties-file").forEach(file -> load(Path.of(file), values));
    for (String setting : invocation.valuesOf("--conf")) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw Invocation.mistake("--conf " + setting + " is not KEY=VALUE");
      }
      typed.put(parts[0], parts[1]);
    }
    OPTIONS.forEach((name, key) -> invocation.valuesOf(name).forEach(v -> typed.put(key, v)));
    values.putAll(typed);
  }

  private static void load(Path file, Properties into) {
    try (Reader text = new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8)) {
      into.load(text);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + ": not a readable file of Spark settings; check it", e);
    }
  }

  /**
   * spark-submit reads a properties file in place of the site's, whose master and security settings
   * would then be lost, and Spark 3.5 cannot read two. So where there are two, it is given this.
   */
  Optional<Properties> mergedFiles() {
    return needsOwnFile ? Optional.of(files) : Optional.empty();
  }

  /** Changes a setting that comes from a file, which keeps it off the command line. */
  boolean replaceInFile(String key, String value) {
    boolean replaced = !typed.containsKey(key) && files.replace(key, value) != null;
    needsOwnFile |= replaced;
    return replaced;
  }

  Optional<String> find(String key) {
    return Optional.ofNullable(values.getProperty(key)).map(String::strip);
  }

  String master() {
    return find("spark.master").orElse("local[*]");
  }

  boolean isLocal() {
    return master().startsWith("local");
  }

  boolean askForClusterMode() {
    return find("spark.submit.deployMode").orElse("").equals("cluster");
  }

  boolean areEmpty() {
    return values.isEmpty();
  }

  boolean mention(String text) {
    return values.toString().contains(text);
  }
}
