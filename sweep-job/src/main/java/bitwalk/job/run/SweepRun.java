package bitwalk.job.run;

import bitwalk.job.spec.Sweep;
import bitwalk.job.store.Entry;
import bitwalk.job.store.Ledger;
import bitwalk.job.store.Protocol;
import bitwalk.job.store.ResultFolder;
import bitwalk.job.store.Series;
import bitwalk.job.store.Stored;
import bitwalk.job.tables.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs a sweep in rounds until its folder holds all that it asks for, then writes the tables. */
public final class SweepRun {
  /** Tables are refreshed during a run after this many seconds, and at this share of the time. */
  private static final double TABLES_SECONDS = 90;

  private static final double TABLES_SHARE = 0.02;

  private final JavaSparkContext spark;
  private final Sweep sweep;
  private final ResultFolder folder;
  private final Stop stop;
  private final Observer observer;
  private final Ledger ledger;
  private final Costs costs;
  private final Pace pace;
  private final Meter meter;
  private final Rounds rounds;
  private final Set<String> warned = new HashSet<>();

  /** The tables as written, and whether the sweep has no work left. */
  public record Outcome(Report report, boolean finished) {}

  private SweepRun(
      JavaSparkContext spark, Sweep sweep, ResultFolder folder, Stop stop, Observer observer)
      throws IOException {
    this.spark = spark;
    this.sweep = sweep;
    this.folder = folder;
    this.stop = stop;
    this.observer = observer;
    ledger = folder.ledger(Protocol.of(sweep));
    costs = new Costs(ledger.protocol());
    pace = new Pace(spark);
    meter = new Meter(ledger, costs, pace, observer);
    rounds = new Rounds(spark, ledger, costs);
  }

  /** Refuses a folder that the sweep cannot be run in. It writes nothing and needs no Spark. */
  public static void check(Sweep sweep, ResultFolder folder) throws IOException {
    folder.check(
        Protocol.of(sweep),
        "the sweep \"" + sweep.name() + "\"",
        "restore the value, or give another --out");
  }

  public static Outcome run(
      JavaSparkContext spark, Sweep sweep, ResultFolder folder, Stop stop, Observer observer)
      throws IOException {
    check(sweep, folder);
    folder.claim();
    folder.record(sweep);
    return new SweepRun(spark, sweep, folder, stop, observer).run();
  }

  private Outcome run() throws IOException {
    warnOfDamage();
    describeStore();
    ledger.tidy();
    boolean mending = !ledger.damage().isEmpty() && !ledger.stragglers().isEmpty();
    long tablesWritten = System.nanoTime();
    double tablesInterval = TABLES_SECONDS;
    int stale = 0;
    while (!stop.due() && (mending || !left(goals()).isEmpty())) {
      if (Stop.secondsSince(tablesWritten) > tablesInterval) {
        long started = System.nanoTime();
        publish();
        tablesWritten = System.nanoTime();
        tablesInterval = Math.max(TABLES_SECONDS, Stop.secondsSince(started) / TABLES_SHARE);
        continue;
      }
      try {
        round();
        stale = 0;
        ledger.refresh();
      } catch (IOException e) {
        if (!Rounds.isStale(e) || ++stale == Rounds.MAX_STALE) {
          throw e;
        }
        ledger.rescan();
      }
      mending = false;
      warnOfDamage();
    }
    Report report = publish();
    warnOfDamage();
    return new Outcome(report, left(goals()).isEmpty());
  }

  private void round() throws IOException {
    Map<Series, Goal> goals = goals();
    int cores = pace.cores();
    List<Step> steps =
        withStragglers(Planner.share(left(goals), costs, pace.budget(stop.secondsLeft()), cores));
    if (steps.isEmpty()) {
      return;
    }
    meter.begin(steps, goals);
    boolean first = ledger.best().isEmpty();
    Optional<List<Stored>> written =
        rounds.run(
            steps,
            rounds.store(),
            () -> {
              meter.tick();
              return !stop.overdue();
            },
            () -> {
              if (first) {
                folder.checkAlone(ledger.protocol(), "the sweep \"" + sweep.name() + "\"");
              }
            });
    if (written.isPresent()) {
      Map<Entry, Entry> startByEnd = new HashMap<>();
      double processorSeconds = 0;
      for (int i = 0; i < steps.size(); i++) {
        Entry end = written.get().get(i).entry();
        startByEnd.put(end, steps.get(i).start());
        processorSeconds += end.cpuSeconds() - steps.get(i).start().cpuSeconds();
      }
      costs.learn(startByEnd);
      pace.learn(processorSeconds, meter.secondsInRound(), cores);
      meter.end(startByEnd, goals);
    }
  }

  /** What the sweep asks for, and whatever damage has cost any series, in the sweep or not. */
  private Map<Series, Goal> goals() {
    Map<Series, Goal> goals = new LinkedHashMap<>();
    sweep.points().forEach(p -> goals.put(new Series(p, sweep.seed()), Goal.of(sweep, p)));
    ledger
        .lost()
        .forEach((series, n) -> goals.merge(series, Goal.exactly(n), (own, g) -> own.atLeast(n)));
    return goals;
  }

  private List<Step> left(Map<Series, Goal> goals) {
    List<Step> left = new ArrayList<>();
    goals.forEach(
        (series, goal) -> {
          Entry entry = ledger.entry(series);
          if (!goal.reached(entry)) {
            left.add(new Step(series, ledger.best().get(series), goal.horizon(entry), goal));
          }
        });
    return left;
  }

  private List<Step> withStragglers(List<Step> steps) {
    Set<Series> stragglers = ledger.stragglers();
    steps.forEach(step -> stragglers.remove(step.series()));
    List<Step> all = new ArrayList<>(steps);
    stragglers.stream()
        .sorted(Comparator.comparing(Series::point, Sweep.POINT_ORDER))
        .forEach(series -> all.add(Step.copy(ledger.best().get(series))));
    return all;
  }

  private Report publish() throws IOException {
    folder.record(sweep);
    return Results.publish(spark, folder, ledger, rounds.store(), costs, Optional.of(sweep));
  }

  private void warnOfDamage() {
    for (String damage : ledger.damage()) {
      if (warned.add(damage)) {
        observer.note("warning: " + damage + "; any work lost with it is done again");
      }
    }
  }

  private void describeStore() {
    List<Standing> points = Standing.of(ledger, Optional.of(sweep));
    if (ledger.best().keySet().stream().anyMatch(series -> series.seed() != sweep.seed())) {
      observer.note(folder + " holds batches of other seeds too; the tables pool them all");
    }
    long dropped = points.stream().filter(point -> !point.inSweep()).count();
    if (dropped > 0) {
      observer.note("stored points that are not in the grid stay in the tables: " + dropped);
    }
    if (sweep.points().stream()
        .anyMatch(p -> ledger.entry(new Series(p, sweep.seed())).batches() > sweep.batches())) {
      observer.note("more than " + sweep.batches() + " batches are stored; the tables use all");
    }
    if (left(goals()).isEmpty()) {
      observer.note(sweep.name() + ": nothing to compute; every batch is stored");
    } else if (!ledger.best().isEmpty()) {
      observer.note(sweep.name() + ": going on from the batches stored in " + folder);
    }
  }
}
