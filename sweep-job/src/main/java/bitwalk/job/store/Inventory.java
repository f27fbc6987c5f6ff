package bitwalk.job.store;

import bitwalk.job.disk.Disk;
import bitwalk.job.disk.DiskException;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The most batches that each series has ever had committed, in a file beside the rounds. A round's
 * commit file goes with its folder, so only this can tell that a whole round was lost. It holds no
 * result: a store without it, or with a damaged one, is still whole.
 */
final class Inventory {
  private static final String PREFIX = ".inventory-";
  private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "[0-9a-f]{12}");

  private final Store store;
  private final FolderSettings settings;
  private final Map<Series, Line> lines = new HashMap<>();

  /** The files that hold nothing beyond {@link #lines}. Rival runs and copies make several. */
  private final Set<String> files = new HashSet<>();

  private final Set<String> foreign = new HashSet<>();

  /** Whether {@link #lines} holds more than the files do, or one of them is damaged. */
  private boolean unsaved;

  /** A committed tally, and the round that held it. */
  record Line(Entry entry, String round) {}

  Inventory(Store store, FolderSettings settings) {
    this.store = store;
    this.settings = settings;
  }

  Collection<Line> lines() {
    return lines.values();
  }

  /** Reads the inventory files of this listing that are new. */
  void read(List<Disk.Listed> listing) throws IOException {
    files.retainAll(listing.stream().map(Disk.Listed::name).toList());
    for (Disk.Listed file : listing) {
      String name = file.name();
      if (NAME.matcher(name).matches() && !files.contains(name) && !foreign.contains(name)) {
        read(file);
      }
    }
  }

  /** Takes note of a committed tally. */
  void add(Stored stored) {
    unsaved |= add(new Line(stored.entry(), stored.round()));
  }

  /** Writes one new file, unless there is no news, and then deletes those that it replaces. */
  void save() throws IOException {
    if (lines.isEmpty() || (!unsaved && files.size() == 1)) {
      return;
    }
    String name = PREFIX + Disk.unique();
    Disk.place(
        store.fs(),
        store.path(name),
        out -> {
          FrameWriter file = new FrameWriter(out, settings);
          for (Line line : lines.values()) {
            file.add(line.entry(), body -> body.writeUTF(line.round()));
          }
          file.end();
        });
    for (String old : files) {
      Disk.discard(store.fs(), store.path(old));
    }
    files.clear();
    files.add(name);
    unsaved = false;
  }

  private void read(Disk.Listed file) throws IOException {
    try {
      Contents<Line> found =
          Contents.read(
              store.fs(),
              store.path(),
              file,
              (header, entry, offset, rest) -> new Line(entry, rest.readUTF()));
      if (found.settings().equals(settings)) {
        found.items().forEach(this::add);
        files.add(file.name());
      } else {
        foreign.add(file.name());
      }
    } catch (DamageException e) {
      files.add(file.name()); // The commit files fill the next one.
      unsaved = true;
    } catch (DiskException e) {
      if (store.list().contains(file)) { // If not, another run has replaced it.
        throw e;
      }
    }
  }

  private boolean add(Line line) {
    Line held = lines.get(line.entry().series());
    long gain = held == null ? 1 : line.entry().batches() - held.entry().batches();
    boolean newer = gain > 0 || (gain == 0 && line.round().compareTo(held.round()) > 0);
    if (newer) {
      lines.put(line.entry().series(), line);
    }
    return newer;
  }
}
