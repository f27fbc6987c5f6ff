package bitwalk.job.tables.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bitwalk.job.disk.LocalDisk;
import bitwalk.job.tables.TableReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps writers through the swap one file operation at a time, and reads between the steps. */
class StagingTest {
  private static final List<String> TABLES = List.of("averages", "points");
  private static final Configuration HADOOP = new Configuration(false);
  private static final String UNREADABLE = "unreadable";

  @TempDir java.nio.file.Path temp;

  /** True of local disks, but not of HDFS and object stores. */
  private boolean renameOverwrites = true;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKillAtAnyStepLeavesTablesWholeOrUnreadableAndTheNextWriteRepairsThem(boolean overwrites)
      throws IOException {
    renameOverwrites = overwrites;
    int unreadable = 0;
    boolean finished = false;
    for (int steps = 0; !finished; steps++) {
      java.nio.file.Path folder = temp.resolve("kill-" + steps);
      new Writer(folder, "old").complete();
      Writer killed = new Writer(folder, "new");
      for (int step = 0; step < steps; step++) {
        killed.step();
      }
      finished = killed.outcome.isDone();
      assertThat(contents(folder)).isSubsetOf("old old", "new new", UNREADABLE);
      unreadable += contents(folder).contains(UNREADABLE) ? 1 : 0;
      assertThat(new Writer(folder, "next").complete()).isTrue();
      assertThat(contents(folder)).containsOnly("next next");
      // Had it only been paused, it must do no harm when it wakes.
      if (!killed.complete()) {
        assertThat(contents(folder)).isSubsetOf("next next", UNREADABLE);
      } else {
        assertThat(contents(folder)).isSubsetOf("next next", "new new");
      }
    }
    assertThat(unreadable).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void twoWritersNeverLeaveAMixHoweverTheirStepsInterleave(boolean overwrites) throws IOException {
    renameOverwrites = overwrites;
    int fenced = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      java.nio.file.Path folder = temp.resolve("race-" + seed);
      new Writer(folder, "old").complete();
      List<Writer> writers = List.of(new Writer(folder, "a"), new Writer(folder, "b"));
      while (!writers.stream().allMatch(writer -> writer.outcome.isDone())) {
        Writer writer = writers.get(random.nextInt(2));
        for (int burst = random.nextInt(1 + seed % 16); burst >= 0; burst--) {
          writer.step();
          assertThat(contents(folder)).isSubsetOf("old old", "a a", "b b", UNREADABLE);
        }
      }
      if (!writers.stream().allMatch(Writer::complete)) {
        fenced++;
        assertThat(new Writer(folder, "a").complete()).isTrue();
      }
      assertThat(contents(folder)).isIn(List.of("a a", "a a"), List.of("b b", "b b"));
    }
    assertThat(fenced).isGreaterThan(30);
  }

  @Test
  void partsThatTheDriverCannotSeeLeaveTheTablesAsTheyWere() throws IOException {
    new Writer(temp, "old").complete();
    Staging staging = new Staging(new Local(), new Path(temp.toUri()));
    List<Staging.Part> lost = List.of(new Staging.Part("points", 0, "on-another-disk", 1));
    assertThatThrownBy(() -> staging.swapIn(lost, () -> true))
        .hasMessageContaining("all executors share");
    assertThat(contents(temp)).containsOnly("old old");
  }

  @Test
  void aMarkedTableFailsToOpenAndItsMarkerSaysWhy() throws IOException {
    new Writer(temp, "old").complete();
    Writer killed = new Writer(temp, "new");
    while (!contents(temp).get(1).equals(UNREADABLE)) {
      killed.step();
    }
    assertThatThrownBy(() -> TableReader.rows(temp, "points"))
        .hasStackTraceContaining("INCOMPLETE");
    assertThat(list(temp.resolve("points")).get(0)).content().contains("run the same command");
  }

  @Test
  void onlyOurOwnAbandonedFilesAreDeleted() throws IOException {
    java.nio.file.Path abandoned =
        Files.createDirectory(temp.resolve(".staging-" + "0".repeat(24)));
    java.nio.file.Path notes = Files.createDirectory(temp.resolve(".staging-notes"));
    Staging live = new Staging(new Local(), new Path(temp.toUri()));
    Files.createDirectory(temp.resolve("points"));
    Files.writeString(temp.resolve("points/mine.parquet"), "mine");
    assertThat(new Writer(temp, "new").complete()).isTrue();
    assertThat(abandoned).doesNotExist();
    assertThat(
            List.of(
                notes, temp.resolve(live.path().getName()), temp.resolve("points/mine.parquet")))
        .allMatch(Files::exists);
  }

  /** What a reader finds in each table. */
  private static List<String> contents(java.nio.file.Path folder) throws IOException {
    List<String> tables = new ArrayList<>();
    for (String table : TABLES) {
      List<String> parts = new ArrayList<>();
      boolean marked = false;
      for (java.nio.file.Path file : list(folder.resolve(table))) {
        marked |= file.getFileName().toString().contains("INCOMPLETE");
        parts.add(Files.readString(file));
      }
      tables.add(marked ? UNREADABLE : String.join(" ", parts));
    }
    return tables;
  }

  private static List<java.nio.file.Path> list(java.nio.file.Path folder) throws IOException {
    try (Stream<java.nio.file.Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** The local disk, less the syncs, which take most of the time. */
  private static final class Local extends LocalDisk {
    Local() throws IOException {
      initialize(URI.create("file:///"), HADOOP);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
        throws IOException {
      return Files.newOutputStream(pathToFile(path).toPath());
    }
  }

  /** Swaps in two parts a table, each holding its text, and waits for a turn at each operation. */
  private final class Writer extends FilterFileSystem {
    private final Semaphore turn = new Semaphore(0);
    private final Semaphore waiting = new Semaphore(0);
    private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();
    private volatile boolean stepping;

    Writer(java.nio.file.Path folder, String text) throws IOException {
      super(new Local());
      Staging staging = new Staging(this, new Path(folder.toUri()));
      List<Staging.Part> parts = new ArrayList<>();
      for (String table : TABLES) {
        for (int index = 0; index < 2; index++) {
          parts.add(new Staging.Part(table, index, table + index, 1));
          try (OutputStream out = fs.create(new Path(staging.path(), table + index))) {
            out.write(text.getBytes(UTF_8));
          }
        }
      }
      stepping = true;
      Thread thread =
          new Thread(
              () -> {
                try {
                  outcome.complete(staging.swapIn(parts, () -> true));
                } catch (IOException | RuntimeException e) {
                  outcome.completeExceptionally(e);
                }
                waiting.release();
              });
      thread.setDaemon(true);
      thread.start();
      waiting.acquireUninterruptibly();
    }

    void step() {
      if (!outcome.isDone()) {
        turn.release();
        waiting.acquireUninterruptibly();
      }
    }

    boolean complete() {
      while (!outcome.isDone()) {
        step();
      }
      return outcome.join();
    }

    private void pause() {
      if (stepping) {
        waiting.release();
        turn.acquireUninterruptibly();
      }
    }

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite, int buffer) throws IOException {
      pause();
      return fs.create(path, overwrite);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      pause();
      try {
        return (renameOverwrites || !fs.exists(to)) && fs.rename(from, to);
      } catch (NoSuchFileException e) {
        return false;
      }
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      pause();
      return fs.delete(path, recursive);
    }

    @Override
    public FileStatus[] listStatus(Path path) throws IOException {
      pause();
      return fs.listStatus(path);
    }
  }
}
