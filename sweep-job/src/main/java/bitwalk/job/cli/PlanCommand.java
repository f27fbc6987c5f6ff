package bitwalk.job.cli;

import bitwalk.job.spec.Sweep;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The verb {@code plan}. */
@Command(name = "plan", description = "Check sweep files and show their points.")
final class PlanCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin SweepArguments arguments;

  @Override
  public Integer call() {
    for (Sweep sweep : arguments.sweeps()) {
      spec.commandLine().getOut().print(sweep.toToml());
    }
    return Main.OK;
  }
}
