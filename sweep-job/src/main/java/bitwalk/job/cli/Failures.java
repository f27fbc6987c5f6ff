package bitwalk.job.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Puts a failure on one line: what was being done, and the root cause. */
final class Failures {
  private Failures() {}

  static String describe(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = failure; t != null && !chain.contains(t); t = t.getCause()) {
      chain.add(t);
    }
    Throwable root = chain.get(chain.size() - 1);
    String cause = line(root);
    if (root instanceof OutOfMemoryError || cause.contains("OutOfMemoryError")) {
      return "out of memory (%s); raise --driver-memory, or on a cluster --executor-memory"
          .formatted(cause);
    }
    if (cause.contains("module java.base does not")) {
      return "Java was started without Spark's options (%s); pass the --add-opens lines of"
              .formatted(cause)
          + " conf/jvm.options with --driver-java-options";
    }
    // Spark's wrappers only repeat their cause, after a list of stages and task ids.
    for (Throwable wrapper : chain.subList(0, chain.size() - 1)) {
      if (wrapper.getMessage() != null
          && !wrapper.getClass().getName().startsWith("org.apache.spark")
          && !wrapper.getMessage().equals(wrapper.getCause().toString())) {
        String context = firstLine(wrapper.getMessage());
        return context.contains(cause) ? context : context + ": " + cause;
      }
    }
    return cause;
  }

  /** The class is named unless the message can be trusted to stand alone. */
  private static String line(Throwable failure) {
    String kind = failure.getClass().getSimpleName();
    if (failure.getMessage() == null) {
      return kind;
    }
    boolean speaks =
        failure.getClass() == IOException.class
            || failure instanceof UncheckedIOException
            || failure.getClass().getName().matches("(bitwalk|org\\.apache\\.spark)\\..*");
    return (speaks ? "" : kind + ": ") + firstLine(failure.getMessage());
  }

  private static String firstLine(String message) {
    return message.strip().lines().findFirst().orElse("");
  }
}
