package bitwalk.job.store;

import java.io.DataOutput;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/** The few things a result folder asks of a file system. Renaming is not among the store's. */
public final class Disk {
  static final int BUFFER = 1 << 16;

  private Disk() {}

  /**
   * Bypasses the local .crc files: they go stale in a kill, some Parquet readers stumble at them,
   * and frames have their own checksum.
   */
  public static FileSystem of(Path path, Configuration hadoop) throws IOException {
    FileSystem fs = path.getFileSystem(hadoop);
    return fs instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : fs;
  }

  /** Returns once the file would outlive a power cut, where the file system can promise that. */
  static void write(FileSystem fs, Path path, Codec.Encoder<DataOutput> content)
      throws IOException {
    try (FSDataOutputStream out = fs.create(path, true, BUFFER)) {
      content.write(out);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    } catch (FSError | IOException e) {
      // The local file system reports a full disk as an Error, which would end an executor.
      Throwable cause = e instanceof FSError ? e.getCause() : e;
      throw new IOException("cannot write " + display(path) + ": " + cause.getMessage(), e);
    }
  }

  /** Gives another process half a second to fill a file that it may just have created. */
  static void awaitContent(FileSystem fs, Path path) throws IOException {
    for (int look = 0; look < 25 && fs.getFileStatus(path).getLen() == 0; look++) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** The contents of a folder; nothing if it does not exist. */
  static List<FileStatus> list(FileSystem fs, Path folder) throws IOException {
    try {
      return List.of(fs.listStatus(folder));
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** The path as a user would type it. */
  public static String display(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }
}
