package bitwalk.job.launch;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The Spark in use. It is either named by SPARK_HOME and started by its own scripts, or only the
 * jars on this JVM's class path, from Maven or from pyspark.
 *
 * @param home for Maven's jars the job's own folder, in which submit.sh keeps an empty jars/
 * @param launcherJar spark-launcher_SCALA-VERSION.jar
 */
record Installation(Path home, boolean hasScripts, Path launcherJar, Path jobJar) {
  static Installation find(Environment environment) throws IOException {
    Optional<Path> named = environment.find("SPARK_HOME").map(Path::of);
    if (named.isPresent() && !Files.isExecutable(named.get().resolve("bin/spark-submit"))) {
      throw new IOException(
          "SPARK_HOME is " + named.get() + ", which has no bin/spark-submit; correct or unset it");
    }
    Path launcherJar;
    try {
      launcherJar = jarOf(org.apache.spark.launcher.SparkLauncher.class);
    } catch (NoClassDefFoundError e) {
      throw new IOException(
          "no Spark was found; set SPARK_HOME to Spark 3.5 or 4, or install pyspark");
    }
    Path jobJar = jarOf(Installation.class);
    Path jars = launcherJar.getParent();
    Path home = named.orElse((jars.endsWith("jars") ? jars : jobJar).getParent());
    return new Installation(home, named.isPresent(), launcherJar, jobJar);
  }

  /** It need not exist. */
  Path confFolder(Environment environment) {
    return environment.find("SPARK_CONF_DIR").map(Path::of).orElse(home.resolve("conf"));
  }

  String scalaVersion() {
    return launcherJar.getFileName().toString().replaceFirst(".*_([0-9.]+)-.*", "$1");
  }

  boolean isVersion3() {
    return launcherJar.getFileName().toString().contains("-3.");
  }

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
