package bitwalk.job.cli;

import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.SweepFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Fetches the bytes of a sweep file from a local path or a Hadoop URI. */
final class SweepSource {
  private SweepSource() {}

  static byte[] read(String file) {
    boolean uri = file.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
    try (InputStream in = uri ? Remote.open(file) : openLocal(file)) {
      return in.readNBytes(SweepFile.MAX_BYTES + 1);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInputException(file + ": no such file; check the name and the folder", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied; make the file readable", e);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          file + ": Java cannot spell this name in the current locale; set LC_ALL=C.UTF-8", e);
    } catch (IOException e) {
      if (uri) {
        throw new UncheckedIOException("cannot read " + file, e);
      }
      throw new BadInputException(file + ": cannot be read (" + e.getMessage() + ")", e);
    }
  }

  private static InputStream openLocal(String file) throws IOException {
    Path path = Path.of(file);
    if (Files.isDirectory(path)) {
      throw isFolder(file);
    }
    return Files.newInputStream(path);
  }

  private static BadInputException isFolder(String file) {
    return new BadInputException(
        file + ": this is a folder; name the sweep files in it, which end in .toml");
  }

  /** A class of its own, so that local files never load Hadoop. */
  private static final class Remote {
    static InputStream open(String uri) throws IOException {
      try {
        var path = new org.apache.hadoop.fs.Path(uri);
        var fileSystem = path.getFileSystem(Sessions.hadoopConfiguration());
        if (fileSystem.getFileStatus(path).isDirectory()) {
          throw isFolder(uri);
        }
        return fileSystem.open(path);
      } catch (UnsupportedFileSystemException | IllegalArgumentException e) {
        throw new BadInputException(uri + ": " + e.getMessage() + "; check the URI", e);
      }
    }
  }
}
