package bitwalk.job.store;

import bitwalk.job.disk.Disk;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A whole store file less its payloads: its settings, and what is kept of each frame. */
record Contents<T>(FolderSettings settings, List<T> items) {
  /** Makes an item of the frame at {@code offset}, whose entry has been read. */
  @FunctionalInterface
  interface Item<T> {
    T read(FolderSettings settings, Entry entry, long offset, DataInputStream rest)
        throws IOException;
  }

  /** Verifies every byte of a file in {@code folder}, holding one frame at a time. */
  static <T> Contents<T> read(FileSystem fs, Path folder, Disk.Listed file, Item<T> item)
      throws IOException {
    try (FrameReader reader = new FrameReader(fs, new Path(folder, file.name()), file.length())) {
      FolderSettings settings = reader.header();
      List<T> items = new ArrayList<>();
      while (true) {
        long offset = reader.position();
        DataInputStream frame = reader.frameAt(offset);
        if (frame.available() == 0) {
          reader.requireEnd();
          return new Contents<>(settings, items);
        }
        items.add(item.read(settings, reader.entry(frame), offset, frame));
      }
    }
  }
}
