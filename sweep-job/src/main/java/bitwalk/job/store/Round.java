package bitwalk.job.store;

import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * One round as it was found in the store.
 *
 * @param protocol empty if no file of the round can be read
 * @param committed whether it has a commit file; if not, it is being written or its run was killed
 * @param tallies those in files that passed every checksum
 * @param lost those that the commit file lists in damaged or missing files
 * @param damage a line for each such file
 */
record Round(
    String name,
    Optional<Protocol> protocol,
    boolean committed,
    List<Stored> tallies,
    List<Stored> lost,
    List<String> damage) {

  /** A whole file: its protocol, and its entries. */
  private record Contents(Protocol protocol, List<Stored> entries) {}

  boolean sound() {
    return committed && damage.isEmpty();
  }

  /** Verifies every byte of the round, holding one tally's bytes at a time. */
  static Round read(Store store, String name) throws IOException {
    Contents commit;
    try {
      Disk.awaitContent(store.fs(), store.path(name, Store.COMMIT));
      commit = contents(store, name, Store.COMMIT);
    } catch (FileNotFoundException e) {
      return salvage(store, name, List.of());
    } catch (IOException e) {
      return salvage(store, name, List.of(describe(store.path(name, Store.COMMIT), e)));
    }
    Map<String, List<Stored>> files = new TreeMap<>();
    for (Stored listed : commit.entries()) {
      files.computeIfAbsent(listed.file(), file -> new ArrayList<>()).add(listed);
    }
    List<Stored> tallies = new ArrayList<>();
    List<Stored> lost = new ArrayList<>();
    List<String> damage = new ArrayList<>();
    files.forEach(
        (file, listed) -> {
          try {
            Contents found = contents(store, name, file);
            if (!found.protocol().equals(commit.protocol())
                || !entries(found.entries()).equals(entries(listed))) {
              throw new IOException("it is not the file that was committed");
            }
            tallies.addAll(found.entries());
          } catch (IOException e) {
            lost.addAll(listed);
            damage.add(describe(store.path(name, file), e));
          }
        });
    return new Round(name, Optional.of(commit.protocol()), true, tallies, lost, damage);
  }

  /** Without a commit file, whole tally files are as true as any, and torn ones are no loss. */
  private static Round salvage(Store store, String name, List<String> damage) throws IOException {
    Optional<Protocol> protocol = Optional.empty();
    List<Stored> tallies = new ArrayList<>();
    for (FileStatus status : Disk.list(store.fs(), store.path(name))) {
      String file = status.getPath().getName();
      try {
        if (file.endsWith(Store.TALLIES)) {
          Contents found = contents(store, name, file);
          protocol = protocol.or(() -> Optional.of(found.protocol()));
          if (protocol.get().equals(found.protocol())) {
            tallies.addAll(found.entries());
          }
        }
      } catch (IOException e) {
        // Torn by a kill, or still being written.
      }
    }
    return new Round(name, protocol, !damage.isEmpty(), tallies, List.of(), damage);
  }

  private static Contents contents(Store store, String round, String file) throws IOException {
    try (FrameReader reader = new FrameReader(store.fs(), store.path(round, file))) {
      Protocol protocol = reader.header();
      List<Stored> entries = new ArrayList<>();
      while (true) {
        long offset = reader.position();
        DataInputStream frame = reader.frameAt(offset);
        if (frame.available() == 0) {
          reader.requireEnd();
          return new Contents(protocol, entries);
        }
        Entry entry = Codec.readEntry(frame);
        String holder = file.equals(Store.COMMIT) ? frame.readUTF() : file;
        entries.add(new Stored(entry, round, holder, offset));
      }
    }
  }

  private static List<Entry> entries(List<Stored> tallies) {
    return tallies.stream().map(Stored::entry).toList();
  }

  private static String describe(Path file, IOException e) {
    return Disk.display(file)
        + (e instanceof FileNotFoundException
            ? " is missing or cannot be opened"
            : " is damaged: " + e.getMessage());
  }
}
