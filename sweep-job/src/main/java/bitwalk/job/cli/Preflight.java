package bitwalk.job.cli;

import bitwalk.job.spec.BadInputException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * What submit.sh runs ahead of spark-submit, so that help and mistakes need not wait for Spark or
 * for a cluster's queue. It takes the same arguments as {@link Main}.
 */
public final class Preflight {
  /** The exit code that tells submit.sh to go on. Any output is then settings, one a line. */
  static final int PROCEED = 10;

  private Preflight() {}

  public static void main(String[] args) {
    boolean remoteDriver = Boolean.getBoolean("bitwalk.remoteDriver");
    System.exit(check(Main.utf8(System.out), Main.utf8(System.err), remoteDriver, args));
  }

  static int check(PrintWriter out, PrintWriter err, boolean remoteDriver, String... args) {
    CommandLine line = Main.commandLine(out, err);
    line.setExecutionStrategy(
        parsed -> {
          Integer helped = CommandLine.executeHelpRequest(parsed);
          try {
            return helped != null ? helped : check(line, parsed, remoteDriver);
          } catch (BadInputException e) {
            throw new CommandLine.ExecutionException(line, e.getMessage(), e);
          }
        });
    return Main.execute(line, args);
  }

  private static int check(CommandLine line, ParseResult parsed, boolean remoteDriver) {
    if (!parsed.hasSubcommand()) {
      throw new CommandLine.ParameterException(line, "no verb given");
    }
    CommandSpec verb = parsed.subcommand().commandSpec();
    if (verb.userObject() instanceof RunCommand run && run.maxTime != null) {
      TimeLimit.parse(run.maxTime);
    }
    for (CommandSpec mixin : verb.mixins().values()) {
      if (mixin.userObject() instanceof SweepArguments arguments) {
        arguments.checkLocalFiles();
        if (remoteDriver) {
          SweepSource.shipping(arguments.files).forEach(line.getOut()::println);
        }
      }
    }
    for (String name : remoteDriver ? List.of("--out", "--into") : List.<String>of()) {
      OptionSpec option = verb.findOption(name);
      if (option != null && !String.valueOf(option.<Object>getValue()).matches("(?s)(\\w+:)?/.*")) {
        line.getErr()
            .printf(
                "warning: the driver runs on the cluster, where \"%s\" is not this folder;"
                    + " give %s an absolute path or a URI%n",
                option.<Object>getValue(), name);
      }
    }
    return PROCEED;
  }
}
