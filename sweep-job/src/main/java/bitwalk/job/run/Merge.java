package bitwalk.job.run;

import bitwalk.job.schedule.Advance;
import bitwalk.job.schedule.Increment;
import bitwalk.job.schedule.MeasuredCosts;
import bitwalk.job.schedule.RoundPlan;
import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.Sweep;
import bitwalk.job.store.Entry;
import bitwalk.job.store.FolderSettings;
import bitwalk.job.store.Ledger;
import bitwalk.job.store.ResultFolder;
import bitwalk.job.tables.Report;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Pools result folders. Of each series the target takes the tally with the most batches, which
 * includes those of all the others; different seeds are added up when the tables are built.
 */
public final class Merge {
  private static final String REMEDY = "merge only sweeps that agree in it";

  private final List<ResultFolder> sources;
  private final ResultFolder target;
  private final FolderSettings settings;

  private Merge(List<ResultFolder> sources, ResultFolder target, FolderSettings settings) {
    this.sources = sources;
    this.target = target;
    this.settings = settings;
  }

  /** Refuses folders that cannot be pooled. It writes nothing and needs no Spark. */
  public static Merge check(List<ResultFolder> sources, ResultFolder target) throws IOException {
    ResultFolder first = sources.get(0);
    FolderSettings settings = settings(first);
    for (ResultFolder source : sources) {
      settings.require(first.toString(), settings(source), source.toString(), REMEDY);
    }
    target.check(settings, first.toString(), REMEDY);
    if (target.lacksStoreOf("points")) {
      throw new BadInputException(
          target
              + " has tables but no store, and a merge would replace them; restore its store, or name another folder");
    }
    return new Merge(sources, target, settings);
  }

  public Report run(JavaSparkContext spark, Consumer<String> notes) throws IOException {
    Ledger ledger = target.ledger(settings);
    target.claim();
    ledger.tidy();
    Pipeline pipeline = new Pipeline(spark, ledger);
    for (ResultFolder source : sources) {
      if (!source.path().equals(target.path())) {
        Ledger from = source.ledger(settings);
        from.reading(() -> copy(from, pipeline));
        warn(from, source, notes);
        if (source.lacksStoreOf("points")) {
          notes.accept("warning: " + source + " has tables but no store, so it adds nothing");
        }
      }
    }
    warn(ledger, target, notes);
    Optional<Sweep> sweep = adoptSweep();
    // With nothing stored anywhere, the tables can still list the points.
    Optional<Sweep> listed = ledger.best().isEmpty() ? sweep : Optional.empty();
    return ledger.reading(() -> pipeline.tables(listed, target.path()));
  }

  private List<Advance> copy(Ledger from, Pipeline into) throws IOException {
    List<Increment> copies =
        Increment.copies(
            from.best().values().stream()
                .filter(stored -> adds(stored.entry(), into.ledger().entry(stored.series()))));
    if (copies.isEmpty()) {
      return List.of();
    }
    RoundPlan plan = RoundPlan.of(copies, new MeasuredCosts(settings), Cluster.cores(into.spark()));
    return into.round(plan, into.spark().broadcast(from.store()), () -> true);
  }

  /** The target's own sweep file, or else the first that a source has, which becomes its own. */
  private Optional<Sweep> adoptSweep() throws IOException {
    Optional<Sweep> sweep = sweep(target);
    for (int i = 0; sweep.isEmpty() && i < sources.size(); i++) {
      sweep = sweep(sources.get(i));
      if (sweep.isPresent()) {
        target.record(sweep.get());
      }
    }
    return sweep;
  }

  /** The tie-break keeps the order of the folders from mattering. */
  private static boolean adds(Entry offered, Entry held) {
    return offered.batches() > held.batches()
        || (offered.batches() == held.batches() && offered.complete() && !held.complete());
  }

  private Optional<Sweep> sweep(ResultFolder folder) throws IOException {
    return folder.sweep().filter(sweep -> FolderSettings.of(sweep).equals(settings));
  }

  private static void warn(Ledger ledger, ResultFolder folder, Consumer<String> notes) {
    for (String damage : ledger.damage()) {
      notes.accept("warning: " + damage + "; a run in " + folder + " redoes any work lost with it");
    }
  }

  private static FolderSettings settings(ResultFolder folder) throws IOException {
    return folder
        .settings()
        .orElseThrow(() -> new BadInputException(folder + " holds no run; leave it out"));
  }
}
