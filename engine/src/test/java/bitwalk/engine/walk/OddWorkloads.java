package bitwalk.engine.walk;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Patch;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded workloads from all corners of what a sweep may ask. Pinned numbers depend on them. */
public final class OddWorkloads {
  private final Random random;

  private OddWorkloads(long seed) {
    random = new Random(seed);
  }

  /** Without end. Many would take hours, or more memory than there is. */
  public static Stream<Workload> stream(long seed) {
    return Stream.generate(new OddWorkloads(seed)::next);
  }

  /** The same, but a third leave M out and a third are on a periodic lattice. */
  static Stream<Workload> withLaterKeys(long seed) {
    OddWorkloads odd = new OddWorkloads(seed);
    return Stream.generate(odd::next).map(odd::addLaterKeys);
  }

  /** Of two settings with one key, the first counts. */
  private Workload addLaterKeys(Workload workload) {
    Measurements plan = workload.experiment().measurements();
    int read = 2 * Math.max(plan.profileRadius(), plan.correlationRadius());
    read = plan.patches().stream().mapToInt(Patch::side).reduce(read, Math::max);
    String keys =
        any(
            "",
            " M=0" + sometimes(2, " t=" + upTo(1e12)),
            " L=" + (1 + read + upTo(300)) + sometimes(2, " cover=1") + sometimes(6, " M=0"));
    return new Workload((keys + " " + workload.settings()).strip());
  }

  private Workload next() {
    String d = any("1", "1", "1", "1", "2", "2", "2", "3", "4", "5", "6");
    long steps = upTo(random.nextBoolean() ? 1e5 : d.equals("1") ? 1e12 : 1e7);
    return new Workload(
        ("d=" + d + " t=" + steps + " q=" + coupling())
            + sometimes(3, " N=" + upTo(1000))
            + sometimes(3, " p=" + any("0.9", "0.5", "0.1", "0.001"))
            + sometimes(5, " s0=-1")
            + any("", " batch=1", " batch=" + upTo(1000))
            + any(
                "",
                "",
                " decade=" + upTo(100),
                " times=" + upTo(1000),
                " times=" + upTo(1000) + " gap=" + upTo(100))
            + sometimes(5, " patch=" + upTo(d.equals("1") ? 1e4 : d.equals("2") ? 100 : 6))
            + sometimes(6, " profile=" + upTo(1000))
            + sometimes(6, " correlation=" + upTo(100))
            + sometimes(6, " field=1")
            + sometimes(5, " fluctuations=1"));
  }

  private String coupling() {
    return any(
        "1",
        rate(),
        rate(),
        rate() + "," + rate(),
        "uniform:" + any("0,1", "0,1", "0,0.01", "0.2,0.6", "0.9,1"),
        "beta:" + shape() + "," + shape(),
        "choice:" + rate() + "," + rate() + sometimes(2, "," + rate()));
  }

  private String rate() {
    String small = "1e-" + (1 + random.nextInt(6));
    return any("0", "1", "0.999", small, small, percent(), percent(), percent(), percent());
  }

  private String percent() {
    return "0." + random.nextInt(10) + (1 + random.nextInt(9));
  }

  private String shape() {
    return any("0.05", "0.5", "1", "1", "2", "5", "300");
  }

  /** Uniform in its logarithm, from 1 on. */
  private long upTo(double most) {
    return Math.round(StrictMath.pow(most, random.nextDouble()));
  }

  private String sometimes(int onceIn, String setting) {
    return random.nextInt(onceIn) == 0 ? setting : "";
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
