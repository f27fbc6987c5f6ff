package bitwalk.job.run;

import static bitwalk.job.run.Workspace.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bitwalk.job.cli.Sessions;
import bitwalk.job.disk.Fault.Operation;
import bitwalk.job.disk.FaultyDisk;
import bitwalk.job.disk.FaultyDisk.Renames;
import bitwalk.job.disk.FaultyDisk.Usher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several commands on one folder. */
@Timeout(value = 2, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobArrayTest {
  /** With {@code every}, a command is held at each of its operations, and else at a seeded few. */
  private static final boolean EVERY =
      !System.getProperty("bitwalk.faults", "sample").equals("sample");

  private static final int SAMPLE = 3;
  private static final Usher NOBODY = (operation, path) -> {};

  @TempDir static Path temp;
  private static Workspace here;

  /** The command that is held, and the run that starts and ends meanwhile. */
  enum Pair {
    POINTS_IN_A_NEW_FOLDER(Renames.HDFS, "grid.q=0.1", "grid.q=0.2"),
    SEEDS(Renames.S3A, "seed=2", "seed=3"),
    THE_SAME(Renames.NFS, "seed=1", "seed=1"),
    A_MERGE_AND_A_RUN(Renames.NFS, null, "seed=3");

    private final Renames renames;
    private final String held;
    private final String other;

    Pair(Renames renames, String held, String other) {
      this.renames = renames;
      this.held = held;
      this.other = other;
    }

    Workspace.Result held(Usher usher) {
      return held != null
          ? run(renames, usher, held)
          : new FaultyDisk.Trial(null, renames, usher)
              .run(
                  () ->
                      command("merge", here.folder("source"), "--into", FaultyDisk.uri(folder())));
    }

    Workspace.Result other() {
      return run(renames, NOBODY, other);
    }
  }

  @BeforeAll
  static void makeFolders() throws IOException {
    here = Workspace.with(temp, Workspace.TINY);
    here.run("start", "batches=2").ok();
    here.run("start", "batches=3").ok();
    here.run("source", "seed=2").ok();
    // As if from an earlier release, so that the tasks also race to replace this file.
    Files.writeString(here.folder("start").resolve("bitwalk-format"), "2\n");
  }

  @BeforeEach
  void waitForNobody() throws IOException {
    System.setProperty(Publisher.SETTING, "0");
    reset(true);
  }

  @AfterEach
  void restorePatience() {
    System.clearProperty(Publisher.SETTING);
  }

  /**
   * A command that dies leaves the folder as it is between two of its operations. So the look when
   * the other run ends stands for a death at the hold, and each later look for a death there.
   */
  @ParameterizedTest
  @EnumSource(Pair.class)
  void whereverACommandStallsOrDiesTheLastToEndLeavesWholeTablesOfAllThatIsStored(Pair pair)
      throws IOException {
    boolean begun = pair != Pair.POINTS_IN_A_NEW_FOLDER;
    reset(begun);
    pair.other().ok();
    Map<String, Object> others = Workspace.asReadersFind(folder());
    pair.held(NOBODY).ok();
    Map<String, Object> both = Workspace.asReadersFind(folder());

    reset(begun);
    List<String> operations = new ArrayList<>();
    pair.held((operation, path) -> operations.add(operation + " " + path)).ok();
    List<Integer> holds = new ArrayList<>(IntStream.range(0, operations.size()).boxed().toList());
    // Bytes that go to or from an open file make no difference to any other command.
    holds.removeIf(hold -> operations.get(hold).matches("(READ|WRITE|SYNC) .*"));
    // With one slot, a task that is held would keep the other run's tasks from starting.
    holds.removeIf(
        hold ->
            Sessions.open().defaultParallelism() < 2
                && operations.get(hold).matches(".*(tallies|staging).*"));
    if (!EVERY) {
      Collections.shuffle(holds, new Random(pair.name().hashCode()));
      holds.subList(SAMPLE, holds.size()).clear();
    }

    List<String> wrong = new ArrayList<>();
    for (int hold : holds) {
      reset(begun);
      Hold usher = new Hold(pair, hold, others, both);
      Workspace.Result result = pair.held(usher);
      usher.check(
          () -> {
            assertThat(usher.count).isGreaterThan(hold);
            assertThat(result.ok().err()).doesNotContain("warning");
            assertThat(Workspace.asReadersFind(folder())).isEqualTo(both);
            assertThat(command("status", folder()).ok().err()).isEmpty();
            assertThat(folder().resolve("sweep.toml")).exists();
          });
      usher.wrong.stream()
          .limit(1)
          .forEach(why -> wrong.add(hold + ", " + operations.get(hold) + ": " + why));
    }
    System.out.printf("%s: held at %d of %d operations%n", pair, holds.size(), operations.size());
    assertThat(wrong).isEmpty();
  }

  /** Runs the other command at one operation, and from then on reads the tables as they change. */
  private static final class Hold implements Usher {
    private final Pair pair;
    private final int at;
    private final Map<String, Object> others;
    private final Map<String, Object> both;
    private final List<String> wrong = new ArrayList<>();
    private int count;
    private boolean changed;

    Hold(Pair pair, int at, Map<String, Object> others, Map<String, Object> both) {
      this.pair = pair;
      this.at = at;
      this.others = others;
      this.both = both;
    }

    @Override
    public void before(Operation operation, String path) {
      if (count++ == at) {
        check(() -> CompletableFuture.runAsync(this::runOther).join());
      } else if (count > at && changed) {
        check(this::read);
      }
      changed =
          (operation == Operation.RENAME || operation == Operation.DELETE)
              && path.matches(".*(staging.*|parquet)");
    }

    private void runOther() {
      check(
          () -> {
            assertThat(pair.other().ok().err()).doesNotContain("warning");
            assertThat(command("status", folder()).ok().err()).isEmpty();
            assertThat(Workspace.asReadersFind(folder())).isIn(others, both);
          });
    }

    private void read() throws IOException {
      Workspace.asReadersFind(folder())
          .forEach(
              (name, table) ->
                  assertThat(table)
                      .as(name)
                      .isIn(others.get(name), both.get(name), Workspace.UNREADABLE));
    }

    void check(ThrowingCallable claims) {
      Throwable failure = catchThrowable(claims);
      if (failure != null) {
        wrong.add(failure.toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatStallsWhileItStagesDoesNotTakeAnothersPointOutOfTheTables(boolean failToRead)
      throws IOException {
    AtomicBoolean failing = new AtomicBoolean(failToRead);
    reset(false);
    List<List<Object>> seen = new ArrayList<>();
    AtomicBoolean stalled = new AtomicBoolean();
    AtomicBoolean staged = new AtomicBoolean();
    Usher usher =
        (operation, path) -> {
          staged.compareAndSet(false, path.contains("/limits-"));
          if (operation == Operation.OPEN
              && path.contains("/points/")
              && failing.getAndSet(false)) {
            throw new IOException("Stale file handle");
          } else if (staged.get() && operation == Operation.LIST && !stalled.getAndSet(true)) {
            run(Renames.NFS, NOBODY, "grid.q=0.2").ok();
          } else if (stalled.get()
              && !Workspace.asReadersFind(folder()).containsValue(Workspace.UNREADABLE)) {
            seen.add(here.column("now", "points", "q"));
          }
        };
    run(Renames.NFS, usher, "grid.q=0.1").ok();
    assertThat(seen).isNotEmpty().containsOnly(List.of(0.1, 0.2));
    assertThat(failing).isFalse();
  }

  @Test
  void whatARunStoresAndDiesWithWhileAnotherWritesTheTablesEndsUpInThem() throws IOException {
    AtomicBoolean stalled = new AtomicBoolean();
    Usher usher =
        (operation, path) -> {
          if (path.endsWith(".marker") && !stalled.getAndSet(true)) {
            dieBeforeTheTables("seed=3");
          }
        };
    run(Renames.NFS, usher, "seed=2").ok();
    assertThat(here.column("now", "points", "batches")).containsOnly(3L + 4 + 4);
  }

  @Test
  void aRivalThatMovesTheSweepFileAtTheSameMomentFailsNoRun() throws IOException {
    AtomicInteger races = new AtomicInteger();
    Usher usher =
        (operation, path) -> {
          if (operation == Operation.RENAME
              && path.endsWith("sweep.toml.old")
              && races.incrementAndGet() <= 4) {
            throw new IOException("Change reported by S3 during copy");
          }
        };
    run(Renames.S3A, usher, "seed=2").ok();
    assertThat(races).hasValue(5);
    assertThat(folder().resolve("sweep.toml")).content().contains("seed = 2");
  }

  @Test
  void tasksThatEndTogetherShareOneWriteOfTheTables() throws Exception {
    System.setProperty(Publisher.SETTING, "3600");
    String out = FaultyDisk.uri(temp.resolve("now"));
    List<CompletableFuture<Workspace.Result>> tasks = new ArrayList<>();
    Semaphore committed = new Semaphore(0);
    ThreadLocal<Boolean> committing = ThreadLocal.withInitial(() -> false);
    AtomicInteger writes = new AtomicInteger();
    Usher usher =
        (operation, path) -> {
          if (committing.get()) {
            committed.release();
          }
          committing.set(operation == Operation.RENAME && path.endsWith("commit"));
          if (operation == Operation.CLOSE
              && path.endsWith("token")
              && writes.incrementAndGet() == 1) {
            for (String seed : List.of("seed=3", "seed=4", "seed=5")) {
              tasks.add(
                  CompletableFuture.supplyAsync(
                      () -> here.run(out, seed), task -> new Thread(task).start()));
            }
            committed.acquireUninterruptibly(4);
          }
        };
    List<String> summaries =
        new FaultyDisk.Trial(null, Renames.NFS, usher)
            .run(
                () -> {
                  here.run(out, "seed=2").ok();
                  return tasks.stream().map(task -> task.join().ok().out()).toList();
                });
    assertThat(writes).hasValue(1);
    assertThat(summaries).hasSize(3).allMatch(text -> text.contains("another run has put"));
    assertThat(here.column("now", "points", "batches")).containsOnly(3L + 4 * 4);
  }

  @Test
  void statusSaysWhenTheTablesAreBehindOrHalfReplacedAndTheNextRunMendsThem() throws IOException {
    dieBeforeTheTables("seed=2");
    assertThat(command("status", folder()).ok().err())
        .contains("the tables are behind the store, with 6 of its 14 batches");
    Files.writeString(
        folder()
            .resolve(
                "blocks/0-INCOMPLETE-TABLE-run-the-command-again-" + "0".repeat(24) + ".parquet"),
        "?");
    assertThat(command("status", folder()).ok().err()).contains("half replaced");
    here.run("now", "seed=2").ok();
    assertThat(command("status", folder()).ok().err()).isEmpty();
    Files.writeString(folder().resolve("points/part-00000.parquet"), "not Parquet");
    assertThat(command("status", folder()).ok().err()).contains("cannot read", "points/part-00000");
    here.run("now", "seed=2").ok();
    assertThat(here.column("now", "points", "batches")).containsOnly(7L);
  }

  @Test
  void aPointIsCompleteOnlyOnceEverySeedIsWhicheverTaskEndsLast() throws IOException {
    here.runInRoundsOf(0.05, "now", "seed=2", "batches=1e11", "--max-time=0.5s");
    here.run("now", "seed=3").ok();
    assertThat(here.column("now", "points", "complete")).containsOnly(false);
    assertThat(command("status", folder()).ok().out()).contains("partial in another seed");
  }

  private static void dieBeforeTheTables(String setting) {
    Usher usher =
        (operation, path) -> {
          if (path.contains(".staging-")) {
            throw new IOException("dead");
          }
        };
    assertThat(run(Renames.NFS, usher, setting).code()).isEqualTo(1);
  }

  private static Workspace.Result run(Renames renames, Usher usher, String setting) {
    return new FaultyDisk.Trial(null, renames, usher)
        .run(() -> here.run(FaultyDisk.uri(temp.resolve("now")), setting));
  }

  private static Path folder() {
    return here.folder("now");
  }

  private static void reset(boolean begun) throws IOException {
    if (Files.exists(temp.resolve("now"))) {
      PathUtils.deleteDirectory(temp.resolve("now"));
    }
    if (begun) {
      Workspace.copy(temp.resolve("start"), temp.resolve("now"));
    }
  }
}
