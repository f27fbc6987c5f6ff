package bitwalk.job.launch;

import bitwalk.job.spec.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.launcher.SparkLauncher;

/**
 * A command line, cut where the verb stands.
 *
 * @param options what goes to spark-submit, as it was typed
 * @param values those of the options that have a value, by name and in order
 * @param job the verb and its arguments
 */
record Invocation(List<String> options, List<Map.Entry<String, String>> values, List<String> job) {
  private static final Set<String> QUESTIONS = Set.of("-h", "--help", "--version");
  private static final Set<String> SWITCHES =
      Set.of("-v", "--verbose", "--supervise", "--load-spark-defaults");
  private static final Set<String> VERBS_OPTIONS =
      Set.of("--out", "--set", "--max-time", "--until", "--into");

  static Invocation split(List<String> args) {
    List<Map.Entry<String, String>> values = new ArrayList<>();
    int i = 0;
    for (; i < args.size() && args.get(i).startsWith("-"); i++) {
      String[] parts = args.get(i).split("=", args.get(i).startsWith("--") ? 2 : 1);
      String name = parts[0].equals("-c") ? "--conf" : parts[0];
      if (QUESTIONS.contains(name)) {
        return new Invocation(List.of(), List.of(), List.of(name));
      } else if (VERBS_OPTIONS.contains(name)) {
        throw new BadInputException(name + " belongs to the verb; put it after the verb");
      } else if (takesValue(name)) {
        if (parts.length == 1 && ++i == args.size()) {
          throw mistake("Missing argument for option " + name);
        }
        values.add(Map.entry(name, parts.length == 1 ? args.get(i) : parts[1]));
      } else if (!SWITCHES.contains(name)) {
        throw mistake("Unrecognized option: " + name);
      }
    }
    return new Invocation(args.subList(0, i), values, args.subList(i, args.size()));
  }

  /** Asks the Spark in use, which refuses such an option without its value. */
  private static boolean takesValue(String option) {
    try {
      new SparkLauncher().addSparkArg(option);
      return false;
    } catch (IllegalArgumentException e) {
      return true;
    }
  }

  static BadInputException mistake(String message) {
    return new BadInputException(message + "; what stands before the verb goes to spark-submit");
  }

  List<String> valuesOf(String option) {
    return values.stream().filter(v -> v.getKey().equals(option)).map(v -> v.getValue()).toList();
  }

  boolean hasVerb(String... verbs) {
    return !job.isEmpty() && List.of(verbs).contains(job.get(0));
  }
}
