package bitwalk.engine.walk;

import bitwalk.engine.model.Experiment;
import bitwalk.engine.walk.kernel.Kernel;
import bitwalk.engine.walk.kernel.Probe;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Streams;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;

/** Prints the heap that a kernel holds after some realizations, beside the cost model's bound. */
final class MemoryTable {
  private static final List<String> WORKLOADS =
      List.of(
          "d=1 t=1e8",
          "d=1 t=1e12",
          "d=2 t=1e3",
          "d=2 t=1e6",
          "d=2 t=1e7",
          "d=2 t=1e8",
          "d=3 t=1e6",
          "d=3 t=1e7",
          "d=4 t=1e6",
          "d=5 t=1e6",
          "d=6 t=1e6");

  private MemoryTable() {}

  public static void main(String[] args) {
    System.out.println("| workload | held, MB | bytes a step | planned for, MB |");
    System.out.println("| --- | ---: | ---: | ---: |");
    liveBytes(); // The first reading allocates as it sets up.
    for (String settings : WORKLOADS) {
      Workload workload = new Workload(settings);
      Experiment experiment = workload.experiment();
      Walk walk = new Walk(experiment);
      // A first kernel loads the classes and their tables.
      new Probe(experiment)
          .realize(Kernels.fastest(walk).create(walk, null), new Streams(1, settings).generator(0));
      long before = liveBytes();
      Kernel kernel = Kernels.fastest(walk).create(walk, null);
      double held;
      try {
        for (int batch = 0; batch < 5; batch++) {
          new Probe(experiment).realize(kernel, new Streams(1, settings).generator(batch));
        }
        held = (double) (liveBytes() - before);
      } finally {
        Reference.reachabilityFence(kernel);
      }
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.1f | %.2g | %.0f |%n",
          settings,
          held / 1e6,
          held / workload.steps(),
          Engine.cost(experiment).workingBytes() / 1e6);
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
