package bitwalk.job.cli;

import bitwalk.job.spec.BadInputException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point: picks the verb, and turns whatever goes wrong into a line and an exit code. */
@Command(
    name = "submit.sh",
    customSynopsis = "submit.sh [spark-submit options] VERB [arguments]",
    description = {
      "Parameter sweeps of random walkers that flip the bits they leave, on Apache Spark.",
      "Start with:  ./submit.sh run conf/quickstart.toml",
      ""
    },
    commandListHeading = "%nVerbs (each has its own --help):%n",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:success",
      "1:failure",
      "2:bad input; nothing was written",
      "3:stopped with work left; the same command resumes"
    },
    subcommands = {
      RunCommand.class,
      PlanCommand.class,
      TheoryCommand.class,
      StatusCommand.class,
      MergeCommand.class,
    })
public final class Main {
  static final int OK = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;
  static final int WORK_LEFT = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    int code = run(utf8(System.out), utf8(System.err), args);
    Sessions.close();
    // YARN takes any System.exit in a cluster-mode driver for a failure, even with 0.
    if (code != OK) {
      System.exit(code);
    }
  }

  /** Runs one command and returns its exit code. Verbs print through picocli's two writers. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(out, err), args);
  }

  static CommandLine commandLine(PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("bitwalk " + Main.class.getPackage().getImplementationVersion());
    return line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, args) -> report(mistake, err))
        .setExecutionExceptionHandler((failure, verb, parsed) -> report(failure, err));
  }

  static int execute(CommandLine line, String... args) {
    try {
      return line.execute(args);
    } catch (OutOfMemoryError | LinkageError failure) {
      return report(failure, line.getErr());
    } finally {
      line.getOut().flush();
      line.getErr().flush();
    }
  }

  static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof ParameterException mistake) {
      err.println(usageError(mistake));
      return BAD_INPUT;
    }
    if (failure instanceof BadInputException) {
      err.println(failure.getMessage());
      return BAD_INPUT;
    }
    if (Logging.isTurnedUp()) {
      failure.printStackTrace(err);
    }
    err.println("error: " + Failures.describe(failure));
    return FAILURE;
  }

  private static String usageError(ParameterException mistake) {
    CommandLine verb = mistake.getCommandLine();
    String message = mistake.getMessage();
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (verb.getParent() == null) {
        message = "unknown verb \"" + word + "\"";
      } else if (word.matches("--(master|conf|deploy-mode|properties-file|(driver|executor)-.*)")) {
        return word + " is an option of spark-submit; put it before the verb";
      }
      List<String> guesses = unmatched.getSuggestions();
      if (!guesses.isEmpty()) {
        return message + "; did you mean \"" + guesses.get(0) + "\"?";
      }
    }
    return verb.getParent() == null
        ? message.replace("Missing required subcommand", "no verb given")
            + "; use one of "
            + String.join(", ", verb.getSubcommands().keySet())
            + ", or --help"
        : message + "; see " + verb.getCommandName() + " --help";
  }
}
