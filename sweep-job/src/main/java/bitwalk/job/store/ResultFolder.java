package bitwalk.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.Sweep;
import bitwalk.job.spec.SweepFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** The folder of one sweep: its format version, its resolved sweep file, its store and tables. */
public final class ResultFolder {
  static final int FORMAT = 1;

  /** Its name marks the folder as ours, even if a kill left it empty. It holds the version. */
  private static final String MARKER = "bitwalk-format";

  private static final String SWEEP = "sweep.toml";

  private final FileSystem fs;
  private final Path path;
  private final Store store;

  private ResultFolder(Path folder, Configuration hadoop) throws IOException {
    fs = Disk.of(folder, hadoop);
    path = fs.makeQualified(folder);
    store = new Store(new Path(path, "store"), hadoop);
  }

  /** The folder at a path or Hadoop URI. It need not exist. */
  public static ResultFolder at(String folder, Configuration hadoop) throws IOException {
    try {
      // Hadoop would take what stands before the colon in "scan:2" for a scheme.
      boolean uri = folder.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:/.*");
      return new ResultFolder(uri ? new Path(folder) : new Path(null, null, folder), hadoop);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException(
          "\"" + folder + "\" cannot be a result folder: " + e.getMessage());
    }
  }

  /** The folder of the sweep {@code name} under {@code out}. */
  public static ResultFolder at(String out, String name, Configuration hadoop) throws IOException {
    return new ResultFolder(new Path(at(out, hadoop).path, new Path(null, null, name)), hadoop);
  }

  public Path path() {
    return path;
  }

  /** Refuses a folder that holds something else or a newer format. It writes nothing. */
  public void check() throws IOException {
    Path existing = path;
    while (existing.getParent() != null && !fs.exists(existing)) {
      existing = existing.getParent();
    }
    if (!fs.getFileStatus(existing).isDirectory()) {
      throw new BadInputException(Disk.display(existing) + " is a file; name a folder instead");
    }
    // Listing first: the marker of a folder that another run is creating is then never missed.
    boolean empty = Disk.list(fs, path).isEmpty();
    Optional<String> version = read(MARKER).map(bytes -> new String(bytes, UTF_8).trim());
    if (version.isEmpty() && !empty) {
      throw new BadInputException(
          "%s is not a result folder (it has no %s file) and is left untouched; name another"
              .formatted(this, MARKER));
    }
    if (version.isPresent() && !version.get().isEmpty()) {
      if (!version.get().matches("[1-9][0-9]{0,8}")) {
        throw new BadInputException(
            "%s/%s holds no format version; if this release made the folder, write %s in that file"
                .formatted(this, MARKER, FORMAT));
      }
      requireKnown(Integer.parseInt(version.get()), toString());
    }
  }

  /** As {@link #check()}, and refuses a protocol that cannot be pooled with what is stored. */
  public void check(Protocol protocol, String source, String mend) throws IOException {
    check();
    List<Protocol> stored = store.protocols();
    if (!stored.isEmpty() && !stored.contains(protocol)) {
      stored.get(0).require(toString(), protocol, source, mend);
    }
  }

  /** Makes the folder ours if it is new or empty. */
  public void claim() throws IOException {
    check();
    if (read(MARKER).map(bytes -> new String(bytes, UTF_8).trim().isEmpty()).orElse(true)) {
      write(MARKER, FORMAT + "\n");
    }
  }

  /** The sweep last run here, unless its file is missing or damaged. */
  public Optional<Sweep> sweep() throws IOException {
    try {
      return read(SWEEP).map(bytes -> SweepFile.parse(SWEEP, bytes, List.of()));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  public void record(Sweep sweep) throws IOException {
    write(SWEEP, sweep.toToml());
  }

  /** The protocol of an existing result folder; empty if no run has begun in it. */
  public Optional<Protocol> protocol() throws IOException {
    check();
    if (read(MARKER).isEmpty()) {
      throw new BadInputException(
          this + (fs.exists(path) ? " is empty" : " does not exist") + "; name a result folder");
    }
    List<Protocol> stored = store.protocols();
    return sweep()
        .map(Protocol::of)
        .filter(asked -> stored.isEmpty() || stored.contains(asked))
        .or(() -> stored.stream().findFirst());
  }

  /** Reads and verifies the store. */
  public Ledger ledger(Protocol protocol) throws IOException {
    return new Ledger(store, protocol);
  }

  @Override
  public String toString() {
    return Disk.display(path);
  }

  static void requireKnown(int format, String where) {
    if (format > FORMAT) {
      throw new BadInputException(
          "%s has format %s, and this release reads up to format %s; use a newer release of bitwalk"
              .formatted(where, format, FORMAT));
    }
  }

  private Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = fs.open(new Path(path, name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  private void write(String name, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    if (!Arrays.equals(bytes, read(name).orElse(null))) {
      Disk.write(fs, new Path(path, name), out -> out.write(bytes));
    }
  }
}
