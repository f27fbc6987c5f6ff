package bitwalk.job.launch;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Environment variables. Like Spark, it takes an empty one for one that is not set. */
record Environment(Map<String, String> variables) {
  /** The encoding in which the JVM reads variables and arguments. */
  static final Charset ENCODING = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  Optional<String> find(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }

  String get(String name) {
    return find(name).orElse("");
  }

  /** The variables once a spark-env.sh has been sourced. */
  Environment after(Path script, Path sparkHome) throws IOException {
    Command print = new Command().source(script, sparkHome).add("/usr/bin/env", "-0");
    ProcessBuilder env = new ProcessBuilder(print.words());
    env.environment().clear();
    env.environment().putAll(variables);
    Process process = env.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    process.getOutputStream().close();
    Map<String, String> seen = new HashMap<>();
    for (String entry :
        new String(process.getInputStream().readAllBytes(), ENCODING).split("\0", -1)) {
      String[] parts = entry.split("=", 2);
      seen.put(parts[0], parts[parts.length - 1]);
    }
    if (!seen.containsKey("SPARK_ENV_LOADED")) {
      throw new IOException(script + " exits, so Spark cannot start; run it to see why");
    }
    return new Environment(seen);
  }

  /** Java itself ignores TMPDIR. Like most programs, this ignores one that cannot be used. */
  Optional<Path> temporaryFolder() {
    return find("TMPDIR")
        .map(Path::of)
        .filter(path -> path.isAbsolute() && Files.isDirectory(path) && Files.isWritable(path));
  }
}
