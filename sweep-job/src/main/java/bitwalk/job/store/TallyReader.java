package bitwalk.job.store;

import bitwalk.engine.stats.Tally;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** Fetches stored tallies one at a time. Neighbours mostly share a file, which is kept open. */
public final class TallyReader implements Closeable {
  private final Store store;
  private Path path;
  private FrameReader file;
  private FolderSettings settings;

  public TallyReader(Store store) {
    this.store = store;
  }

  public Tally read(Stored stored) throws IOException {
    Path wanted = store.path(stored.round(), stored.file());
    DataInputStream frame;
    try {
      if (!wanted.equals(path)) {
        close();
        file = new FrameReader(store.fs(), wanted, 0);
        settings = file.header();
        path = wanted;
      }
      frame = file.frameAt(stored.offset());
    } catch (IOException e) {
      throw new StaleException(e);
    }
    return Tally.readFrom(frame, settings.experiment(file.entry(frame).series().point()));
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
    file = null;
    path = null;
  }
}
