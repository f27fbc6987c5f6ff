package bitwalk.job.tables.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import bitwalk.job.disk.Disk;
import bitwalk.job.disk.DiskException;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A hidden folder in which new tables are written, and the swap that puts them in place.
 *
 * <p>While files move, each table holds a marker: a *.parquet file that no reader can parse. So a
 * table is whole or fails to open, and no lock is needed. A writer who finds another's marker
 * cannot tell a live rival from a killed one, and need not: it deletes the other's staging folder,
 * token first, and goes on only if its own token is still there. Of two writers who have seen each
 * other, at most one passes that check. One who was fenced off after passing it can do no harm,
 * since parts change only by renames into and out of the staging folder that it has lost.
 */
public final class Staging implements AutoCloseable {
  private static final String PREFIX = ".staging-";
  private static final String TOKEN = "token";

  /** An id is the time in milliseconds and a random number, each in 12 hexadecimal digits. */
  private static final String ID = "([0-9a-f]{24})";

  private static final Pattern FOLDER = Pattern.compile(Pattern.quote(PREFIX) + ID);

  /** It sorts first, because readers take the schema from the first file. */
  private static final String MARKER_PREFIX = "0-INCOMPLETE-TABLE-run-the-command-again-";

  private static final Pattern MARKER = Pattern.compile(MARKER_PREFIX + ID + "\\.parquet");
  private static final String EXPLANATION =
      """
      This table is being replaced, or the command that was replacing it was killed.
      This file keeps readers from taking a part of the table for the whole.
      No work is lost: run the same command again, and it rebuilds the table.
      """;
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** A staged file: part {@code index} of a table, under {@code name} in the staging folder. */
  public record Part(String table, int index, String name, long rows) implements Serializable {}

  private final FileSystem fs;
  private final Path folder;
  private final String id;

  /** Asked when no other writer can swap any more. */
  @FunctionalInterface
  public interface Condition {
    boolean holds() throws IOException;
  }

  public Staging(FileSystem fs, Path folder) throws IOException {
    this.fs = fs;
    this.folder = fs.makeQualified(folder);
    id = "%012x%s".formatted(System.currentTimeMillis(), Disk.unique());
    for (String other : writers(fs, this.folder, FOLDER)) {
      if (secondsSinceStartOf(other) > ABANDONED_AFTER.toSeconds()) {
        Disk.discard(fs, token(other));
        Disk.discard(fs, folderOf(other));
      }
    }
    stage(TOKEN, new byte[0]);
  }

  /** The staging folder of the first writer who began in the last so many seconds and goes on. */
  public static Optional<Path> firstAtWork(FileSystem fs, Path folder, double seconds)
      throws IOException {
    return writers(fs, folder, FOLDER).stream()
        .filter(writer -> Math.abs(secondsSinceStartOf(writer)) < seconds)
        .findFirst()
        .map(writer -> new Path(folder, PREFIX + writer));
  }

  public static boolean isMarked(FileSystem fs, Path table) throws IOException {
    return !writers(fs, table, MARKER).isEmpty();
  }

  /** The failure of a writer who has been fenced off too often. */
  public static IOException contested(Path folder) {
    return new IOException(
        "other runs keep replacing the tables in "
            + Disk.display(folder)
            + "; run again when they are done");
  }

  public Path path() {
    return folderOf(id);
  }

  /**
   * Replaces each table that has a part here. False means that another writer cut in, or that the
   * new tables are no longer {@code wanted}.
   */
  public boolean swapIn(List<Part> parts, Condition wanted) throws IOException {
    try {
      requireStaged(parts);
      return swap(parts.stream().collect(groupingBy(Part::table, TreeMap::new, toList())), wanted);
    } catch (IOException e) {
      // A rival deletes this writer's token first, and then may pull any of its files away.
      if (hasToken()) {
        throw e;
      }
      return false;
    }
  }

  @Override
  public void close() {
    Disk.discard(fs, path());
  }

  private void requireStaged(List<Part> parts) throws IOException {
    Set<String> staged = new HashSet<>(names(path()));
    for (Part part : parts) {
      if (!staged.contains(part.name())) {
        throw Disk.notShared(new Path(path(), part.name()));
      }
    }
  }

  private boolean swap(Map<String, List<Part>> tables, Condition wanted) throws IOException {
    mark(tables.keySet());
    List<Path> obsolete = new ArrayList<>();
    for (String table : tables.keySet()) {
      for (String writer : writers(fs, new Path(folder, table), MARKER)) {
        obsolete.add(marker(table, writer));
        if (!writer.equals(id)) {
          Disk.delete(fs, token(writer));
          Disk.delete(fs, folderOf(writer));
        }
      }
    }
    Map<Path, Path> moves = new LinkedHashMap<>();
    for (Map.Entry<String, List<Part>> table : tables.entrySet()) {
      List<String> files = names(new Path(folder, table.getKey()));
      moves.putAll(moves(table.getKey(), table.getValue(), new PartNames(files)));
      files.stream()
          .filter(PartNames::isChecksum)
          .forEach(checksum -> obsolete.add(0, in(table.getKey(), checksum)));
    }
    if (!wanted.holds() || !hasToken()) {
      unmark(tables.keySet());
      return false;
    }
    for (Map.Entry<Path, Path> move : moves.entrySet()) {
      Disk.move(fs, move.getKey(), move.getValue());
    }
    for (Path file : obsolete) {
      Disk.delete(fs, file);
    }
    return true;
  }

  /** A marker is moved in whole, because Polars skips a file that a full disk has left empty. */
  private void mark(Collection<String> tables) throws IOException {
    for (String table : tables) {
      stage(table + ".marker", EXPLANATION.getBytes(UTF_8));
    }
    try {
      for (String table : tables) {
        Disk.makeFolder(fs, new Path(folder, table));
        Disk.move(fs, new Path(path(), table + ".marker"), marker(table, id));
      }
    } catch (DiskException e) {
      unmark(tables);
      throw e;
    }
  }

  /** Only while no part has moved. */
  private void unmark(Collection<String> tables) {
    tables.forEach(table -> Disk.discard(fs, marker(table, id)));
  }

  /** Where each staged file of a table goes. It stages an empty one for each name left over. */
  private Map<Path, Path> moves(String table, List<Part> parts, PartNames names)
      throws IOException {
    Map<Path, Path> moves = new LinkedHashMap<>();
    for (Part part : parts) {
      moves.put(new Path(path(), part.name()), in(table, names.take(part.index())));
    }
    if (!names.left().isEmpty()) {
      byte[] empty = EmptyPart.like(fs, new Path(path(), parts.get(0).name()));
      for (String name : names.left()) {
        moves.put(stage(table + ".empty-" + moves.size(), empty), in(table, name));
      }
    }
    return moves;
  }

  private Path stage(String name, byte[] bytes) throws IOException {
    Path file = new Path(path(), name);
    Disk.write(fs, file, out -> out.write(bytes));
    return file;
  }

  private boolean hasToken() throws IOException {
    return Disk.find(fs, token(id)).isPresent();
  }

  private List<String> names(Path directory) throws IOException {
    return Disk.list(fs, directory).stream().map(Disk.Listed::name).toList();
  }

  /** The ids in the names of a folder that have this pattern, the oldest first. */
  private static List<String> writers(FileSystem fs, Path directory, Pattern pattern)
      throws IOException {
    return Disk.list(fs, directory).stream()
        .map(each -> pattern.matcher(each.name()))
        .filter(Matcher::matches)
        .map(name -> name.group(1))
        .toList();
  }

  private static double secondsSinceStartOf(String writer) {
    return (System.currentTimeMillis() - Long.parseLong(writer, 0, 12, 16)) / 1e3;
  }

  private Path marker(String table, String writer) {
    return in(table, MARKER_PREFIX + writer + ".parquet");
  }

  private Path in(String table, String file) {
    return new Path(new Path(folder, table), file);
  }

  private Path folderOf(String writer) {
    return new Path(folder, PREFIX + writer);
  }

  private Path token(String writer) {
    return new Path(folderOf(writer), TOKEN);
  }
}
