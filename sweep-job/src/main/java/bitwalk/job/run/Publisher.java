package bitwalk.job.run;

import bitwalk.job.disk.Disk;
import bitwalk.job.disk.DiskException;
import bitwalk.job.schedule.PointStatus;
import bitwalk.job.schedule.Stop;
import bitwalk.job.spec.Sweep;
import bitwalk.job.store.Ledger;
import bitwalk.job.store.ResultFolder;
import bitwalk.job.tables.BatchCounts;
import bitwalk.job.tables.PublishedTables;
import bitwalk.job.tables.Report;
import bitwalk.job.tables.TableWriter;
import bitwalk.job.tables.parquet.Staging;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;

/**
 * Keeps a folder's tables up with its store, on behalf of one of the commands that work in it.
 *
 * <p>A writer gives up its swap if it would take batches out of tables that appeared while it
 * staged. So what a command has once seen in the tables stays there, and it need not write them
 * itself if another does. Clocks and patience only save work: a stalled or dead writer is waited
 * for a while, and then passed by.
 */
final class Publisher {
  /** The seconds for which another run is waited for. Tests shorten them. */
  static final String SETTING = "bitwalk.patienceSeconds";

  private static final int MOST_LOST_SWAPS = 20;
  private static final double LEAST_PAUSE_SECONDS = 0.02;

  private final double patience = Double.parseDouble(System.getProperty(SETTING, "10"));
  private final Pipeline pipeline;
  private final Ledger ledger;
  private final ResultFolder folder;
  private final Optional<Sweep> sweep;
  private final PublishedTables tables;

  /** The tables as last seen. */
  private List<Disk.Listed> version;

  /** What they hold. Those that the command found count for nothing: it is how they are mended. */
  private BatchCounts held = BatchCounts.NONE;

  /** This command's last tables. */
  private BatchCounts written = BatchCounts.NONE;

  private Optional<Report> report = Optional.empty();

  /** In a row. On an object store a lost swap may have displaced a part, so one more is owed. */
  private int lostSwaps;

  /** The tables list the sweep's points even before their first batch. */
  Publisher(Pipeline pipeline, ResultFolder folder, Optional<Sweep> sweep) throws IOException {
    this.pipeline = pipeline;
    this.folder = folder;
    this.sweep = sweep;
    ledger = pipeline.ledger();
    tables = new PublishedTables(folder);
    version = tables.version();
  }

  /**
   * Writes the tables during a run, and returns whether it did. It leaves that to any other run
   * that has written them since the last call, or has begun to within {@code interval} seconds.
   */
  boolean refresh(double interval) throws IOException {
    boolean wrote = !look() && write(interval);
    if (lostSwaps > 0) {
      finish(() -> true); // The rival may have lost too, and left the tables marked.
    }
    return wrote;
  }

  /**
   * Returns once whole tables hold all that is stored now. What others store meanwhile gets one
   * more write, unless one of them proves to be alive by storing more, or this command must {@code
   * hurry}.
   *
   * @return the report, unless it was another command that wrote the tables
   */
  Optional<Report> finish(BooleanSupplier hurry) throws IOException {
    long started = System.nanoTime();
    BatchCounts needed = stored();
    boolean lookedAgain = false;
    while (true) {
      // Large tables outlast any patience. As it grows, few more writers join the first.
      double seconds = Math.max(patience, Stop.secondsSince(started) / 2);
      // Asked before the look, so that a writer who ends in between is not followed by another.
      boolean free = Staging.firstAtWork(folder.fs(), folder.path(), seconds).isEmpty();
      look();
      if (lostSwaps == 0 && held.covers(needed) && tables.areWhole()) {
        if (lookedAgain || !isLeftToThisCommand(hurry)) {
          return written.covers(needed) ? report : Optional.empty();
        }
        lookedAgain = true;
        needed = stored();
        held = BatchCounts.NONE;
      }
      if (free && write(seconds)) {
        needed = written; // Less than before, if damage has come to light.
      } else {
        pause(started);
      }
    }
  }

  /** Whether the store differs from the tables, and nobody has added to it for a while. */
  private boolean isLeftToThisCommand(BooleanSupplier hurry) throws IOException {
    long started = System.nanoTime();
    BatchCounts stored = stored();
    if (!held.isBehind(stored) && !stored.isBehind(held)) {
      return false;
    }
    while (!hurry.getAsBoolean() && !stored.isBehind(stored())) {
      if (Stop.secondsSince(started) >= patience) {
        return true;
      }
      pause(started);
    }
    return false;
  }

  /** One attempt. It gives way to a writer who began before it, in the last so many seconds. */
  private boolean write(double seconds) throws IOException {
    if (Staging.firstAtWork(folder.fs(), folder.path(), seconds).isPresent()) {
      return false;
    }
    try (Staging staging = new Staging(folder.fs(), folder.path())) {
      return Staging.firstAtWork(folder.fs(), folder.path(), seconds).stream()
              .allMatch(staging.path()::equals)
          && ledger.reading(() -> write(staging));
    }
  }

  private boolean write(Staging staging) throws IOException {
    if (sweep.isPresent()) {
      folder.record(sweep.get());
    }
    List<PointStatus> points = points();
    BatchCounts batches = BatchCounts.of(points);
    TableWriter.Staged staged = pipeline.tables(points, staging.path());
    // New tables that could not be read may hold anything.
    Staging.Condition notOvertaken =
        () -> !look() || !(batches.isBehind(held) || held.equals(BatchCounts.NONE));
    // The first time spares readers a needless mark, and the second leaves no gap for a rival.
    if (!notOvertaken.holds()) {
      return false;
    }
    if (!staging.swapIn(staged.parts(), notOvertaken)) {
      if (++lostSwaps == MOST_LOST_SWAPS) {
        throw Staging.contested(folder.path());
      }
      return false;
    }
    lostSwaps = 0;
    version = tables.version();
    held = batches;
    written = batches;
    report = Optional.of(staged.report());
    return true;
  }

  /** Returns whether another command has replaced the tables since the last look. */
  private boolean look() throws IOException {
    List<Disk.Listed> before = version;
    version = tables.version();
    if (version.equals(before)) {
      return false;
    }
    try {
      held = tables.batches();
    } catch (DiskException e) {
      held = BatchCounts.NONE; // They are changing again, or are in need of it.
    }
    return true;
  }

  private BatchCounts stored() throws IOException {
    return BatchCounts.of(points());
  }

  private List<PointStatus> points() throws IOException {
    ledger.refresh();
    return PointStatus.of(ledger, sweep);
  }

  /** For a random part of the time waited so far, so that rivals fall out of step. */
  private static void pause(long started) throws InterruptedIOException {
    double seconds =
        LEAST_PAUSE_SECONDS
            + ThreadLocalRandom.current().nextDouble() * Stop.secondsSince(started) / 5;
    try {
      Thread.sleep((long) (1e3 * seconds));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for another run's tables");
    }
  }
}
