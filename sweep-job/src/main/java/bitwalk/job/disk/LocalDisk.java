package bitwalk.job.disk;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local and mounted folders. Hadoop's own class runs chmod on all that it makes, which overrides
 * the umask and fails on some mounts. It also drops the reason for a failure: a file that cannot be
 * examined is left out of a listing, and a rename that fails becomes a copy.
 */
public class LocalDisk extends RawLocalFileSystem {
  private static final int DELETIONS = 10;

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    return listStatus(folder, any -> true);
  }

  /** It examines only what the filter wants, since a neighbour may be a dead mount. */
  @Override
  public FileStatus[] listStatus(Path folder, PathFilter wanted) throws IOException {
    List<FileStatus> listed = new ArrayList<>();
    try {
      for (java.nio.file.Path child : children(local(folder))) {
        Path path = new Path(folder, new Path(null, null, child.getFileName().toString()));
        try {
          if (wanted.accept(path)) {
            listed.add(status(child, path));
          }
        } catch (NoSuchFileException e) {
          // Deleted since, or a link to nothing.
        }
      }
    } catch (NoSuchFileException e) {
      throw new FileNotFoundException("No such file or directory");
    }
    return listed.toArray(FileStatus[]::new);
  }

  @Override
  public boolean mkdirs(Path folder) throws IOException {
    if (!Files.isDirectory(local(folder))) {
      Files.createDirectories(local(folder));
    }
    return true;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    try {
      Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (AtomicMoveNotSupportedException e) {
      return super.rename(from, to); // A link leads to another disk.
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return delete(local(path), recursive);
      } catch (DirectoryNotEmptyException e) { // Another process has added a file meanwhile.
        if (!recursive || attempt == DELETIONS) {
          throw e;
        }
      }
    }
  }

  private static boolean delete(java.nio.file.Path path, boolean recursive) throws IOException {
    try {
      if (recursive && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        for (java.nio.file.Path child : children(path)) {
          delete(child, true);
        }
      }
      Files.delete(path);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static List<java.nio.file.Path> children(java.nio.file.Path folder) throws IOException {
    List<java.nio.file.Path> children = new ArrayList<>();
    try (DirectoryStream<java.nio.file.Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(children::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return children;
  }

  private FileStatus status(java.nio.file.Path file, Path path) throws IOException {
    BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
    long modified = found.lastModifiedTime().toMillis();
    return new FileStatus(found.size(), found.isDirectory(), 1, 0, modified, makeQualified(path));
  }

  private java.nio.file.Path local(Path path) {
    return pathToFile(path).toPath();
  }
}
