package bitwalk.job.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** A command line, and what is done to its process before it starts. */
final class Command {
  private final List<String> line = new ArrayList<>();
  private final List<String> shells = new ArrayList<>();
  private final Map<String, String> variables = new TreeMap<>();

  Command add(String... words) {
    return add(List.of(words));
  }

  Command add(List<String> words) {
    line.addAll(words);
    return this;
  }

  Command set(String variable, String value) {
    variables.put(variable, value);
    return this;
  }

  /** Sources a spark-env.sh first, as Spark's scripts do, which then leave it alone. */
  Command source(Path script, Path sparkHome) {
    String variables = "SPARK_HOME=$1 SPARK_CONF_DIR=${0%/*} SPARK_ENV_LOADED=1";
    shells.addAll(shell("set -a; " + variables + "; shift; . \"$0\" >&2;", script));
    shells.add(sparkHome.toString());
    return this;
  }

  /**
   * Adds the name of a file with these settings. They may be secret, so no other user can read it,
   * and it is deleted: on Linux as soon as the process has it open, under a name in /dev/fd.
   * Elsewhere such a name cannot be read twice, so the file gets two minutes.
   */
  void addFile(Properties settings, Path folder) throws IOException {
    Path file = Files.createTempFile(folder, "bitwalk", ".conf");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    if (Jvm.ON_LINUX) {
      String open = "exec {fd}<\"$0\"; rm -f -- \"$0\";";
      shells.addAll(0, shell(open + " set -- \"${@/#\"$0\"//dev/fd/$fd}\";", file));
    } else {
      String later = "trap '' HUP INT TERM; sleep 120; rm -f -- \"$0\"";
      new ProcessBuilder("sh", "-c", later, file.toString()).start();
    }
    add(file.toString());
  }

  List<String> words() {
    List<String> words = new ArrayList<>(shells);
    // With SPARK_REMOTE, which a notebook may have set, spark-submit refuses any master.
    words.addAll(List.of("/usr/bin/env", "-u", "SPARK_REMOTE"));
    variables.forEach((name, value) -> words.add(name + "=" + value));
    if (line.get(0).contains("=")) {
      // env would take this program for another variable.
      words.addAll(shell("", "bash"));
    }
    words.addAll(line);
    return words;
  }

  /** A shell that runs the script, with the argument as $0, and becomes the words that follow. */
  private static List<String> shell(String script, Object argument) {
    return List.of("bash", "-c", script + " exec \"$@\"", argument.toString());
  }
}
