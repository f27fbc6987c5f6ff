package bitwalk.job.disk;

import bitwalk.job.disk.Fault.Operation;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The real local disk under the scheme {@code faulty}, with one {@link Fault} injected or with an
 * {@link Usher}.
 */
public final class FaultyDisk extends FilterFileSystem {
  private static final String SETTING = "spark.hadoop.fs.faulty.impl";

  /** Small enough that a store file takes several reads, and so can fail in mid-frame. */
  private static final int READ_BLOCK = 512;

  private static final int WRITE_BLOCK = 4096;

  private static volatile Trial trial = new Trial(null, Renames.NFS);

  /** How a file system renames. Only NFS does so onto a file. */
  public enum Renames {
    NFS,
    /** False if the source or the target's folder is missing. */
    HDFS,
    /** A copy, to any folder, and then a deletion. */
    S3A
  }

  /** Is called before each operation, and may hold it up or fail it. */
  @FunctionalInterface
  public interface Usher {
    void before(Operation operation, String path) throws IOException;
  }

  /** One command's fault, and the operations that it made. */
  public static final class Trial {
    private final Fault fault;
    private final Renames renames;
    private final Usher usher;
    private final Map<Operation, Integer> counts = new EnumMap<>(Operation.class);
    private String struck;

    /** The fault may be null. */
    public Trial(Fault fault, Renames renames) {
      this(fault, renames, (operation, path) -> {});
    }

    public Trial(Fault fault, Renames renames, Usher usher) {
      this.fault = fault;
      this.renames = renames;
      this.usher = usher;
    }

    /** An usher may run another trial, while this one's command waits. */
    public <T> T run(Supplier<T> command) {
      Trial outer = trial;
      trial = this;
      String setting = System.setProperty(SETTING, FaultyDisk.class.getName());
      try {
        return command.get();
      } finally {
        if (setting == null) {
          System.clearProperty(SETTING);
        }
        trial = outer;
      }
    }

    public synchronized int count(Operation operation) {
      return counts.getOrDefault(operation, 0);
    }

    /** The path of the first operation that failed, or null. */
    public synchronized String struck() {
      return struck;
    }

    private synchronized Symptom next(Operation operation, String path) {
      int number = counts.merge(operation, 1, Integer::sum) - 1;
      if (fault == null || !fault.strikes(operation, number)) {
        return null;
      }
      struck = struck == null ? path : struck;
      return fault.symptom();
    }
  }

  public FaultyDisk() {
    super(
        new LocalDisk() {
          @Override
          public URI getUri() {
            return URI.create("faulty:///");
          }
        });
  }

  public static String uri(java.nio.file.Path path) {
    return "faulty://" + path;
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return call(Operation.STAT, path, null, () -> fs.getFileStatus(path));
  }

  /** As in an object store, a folder has no time of its own. */
  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    FileStatus[] listed = call(Operation.LIST, path, null, () -> fs.listStatus(path));
    for (int i = 0; i < listed.length; i++) {
      if (listed[i].isDirectory()) {
        listed[i] = new FileStatus(0, true, 1, 0, 0, listed[i].getPath());
      }
    }
    return listed;
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    return call(Operation.MKDIRS, path, false, () -> fs.mkdirs(path));
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return call(
        Operation.RENAME,
        to,
        false,
        () ->
            switch (trial.renames) {
              case NFS -> fs.rename(from, to);
              case HDFS -> renameAsHdfs(local(from), local(to));
              case S3A -> {
                copy(local(from), local(to));
                delete(from, false);
                yield true;
              }
            });
  }

  private static synchronized boolean renameAsHdfs(java.nio.file.Path from, java.nio.file.Path to)
      throws IOException {
    boolean possible = Files.exists(from) && !Files.exists(to) && Files.exists(to.getParent());
    if (possible) {
      Files.move(from, to);
    }
    return possible;
  }

  private static void copy(java.nio.file.Path from, java.nio.file.Path to) throws IOException {
    if (!Files.exists(from)) {
      throw new FileNotFoundException(from.toString());
    }
    if (Files.exists(to)) {
      throw new org.apache.hadoop.fs.FileAlreadyExistsException(to.toString());
    }
    Files.createDirectories(to.getParent());
    Files.copy(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return call(Operation.DELETE, path, false, () -> fs.delete(path, recursive));
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    return new FSDataInputStream(
        new Input(path, call(Operation.OPEN, path, null, () -> fs.open(path, buffer))));
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    FSDataOutputStream out = call(Operation.CREATE, path, null, () -> fs.create(path, overwrite));
    return new FSDataOutputStream(new Output(path, out), null) {
      @Override
      public boolean hasCapability(String capability) {
        return true;
      }

      /** No power cut is staged, so the time of a real sync is saved. */
      @Override
      public void hsync() throws IOException {
        call(Operation.SYNC, path, null, () -> true);
      }
    };
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }

  /** Makes the real call unless the fault strikes. {@code refusal} is its silent way to fail. */
  private static <T> T call(
      Operation operation, Path path, T refusal, DiskException.Operation<T> real)
      throws IOException {
    trial.usher.before(operation, local(path).toString());
    Symptom symptom = trial.next(operation, local(path).toString());
    if (symptom == Symptom.SILENT && refusal != null) {
      return refusal;
    }
    T result = symptom == null || symptom == Symptom.LATE_TIMEOUT ? real.run() : null;
    if (symptom != null) {
      symptom.raise(local(path).toString());
    }
    return result;
  }

  private static final class Input extends FSInputStream {
    private final Path path;
    private final FSDataInputStream in;
    private long fetched = -1;

    Input(Path path, FSDataInputStream in) {
      this.path = path;
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      long block = getPos() / READ_BLOCK;
      if (block != fetched && !call(Operation.READ, path, false, () -> true)) {
        return -1;
      }
      fetched = block;
      return in.read(bytes, offset, (int) Math.min(length, (block + 1) * READ_BLOCK - getPos()));
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /**
   * A write that fails leaves the file cut short, and a close that fails loses half of it. As on
   * HDFS and NFS, a file that another has deleted cannot be finished.
   */
  private static final class Output extends OutputStream {
    private final Path path;
    private final FSDataOutputStream out;

    Output(Path path, FSDataOutputStream out) {
      this.path = path;
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      if (out.getPos() % WRITE_BLOCK == 0) {
        call(Operation.WRITE, path, null, () -> true);
      }
      out.write(value);
    }

    @Override
    public void close() throws IOException {
      out.close();
      boolean[] whole = {false};
      try {
        call(Operation.CLOSE, path, null, () -> whole[0] = Files.size(local(path)) >= 0);
      } finally {
        if (!whole[0]) {
          byte[] bytes = Files.readAllBytes(local(path));
          Files.write(local(path), Arrays.copyOf(bytes, bytes.length / 2));
        }
      }
    }
  }
}
