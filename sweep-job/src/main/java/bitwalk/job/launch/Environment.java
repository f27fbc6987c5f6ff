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

  /** The variables that a command would start with, if it were run from here. */
  Environment within(Command command) throws IOException {
    ProcessBuilder env = new ProcessBuilder(command.add("/usr/bin/env", "-0").words());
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
    return new Environment(seen);
  }

  /** Java itself ignores TMPDIR. Like most programs, this ignores one that cannot be used. */
  Optional<Path> temporaryFolder() {
    return find("TMPDIR")
        .map(Path::of)
        .filter(path -> path.isAbsolute() && Files.isDirectory(path) && Files.isWritable(path));
  }
}
