package bitwalk.job.store;

import bitwalk.engine.stats.Tally;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The durable tallies of a result folder. Each round is a folder of tally files, which executors
 * write, and a commit file, in which the driver then lists them.
 *
 * <p>A stored tally always holds the batches 0 to n - 1 of its series, and the result is the one
 * with the greatest n. Tallies of one series are never added to each other, so retries, speculation
 * and rival runs can repeat work but not count it twice. Files have unique names and never change,
 * so there is nothing to lock or rename.
 */
public final class Store implements Serializable {
  static final String COMMIT = "commit";
  static final String TALLIES = ".tallies";

  private static final long serialVersionUID = 1;
  private static final Pattern ROUND = Pattern.compile("[0-9]{10}-[0-9a-f]{12}");

  private final URI root;
  private final SerializableConfiguration hadoop;

  /** A tally on its way into the store. */
  public record Item(Entry entry, Tally tally) {}

  Store(Path root, Configuration hadoop) {
    this.root = root.toUri();
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  /** Writes one tally file of a round. Each attempt at it gets a name of its own. */
  public List<Stored> write(String round, Protocol protocol, List<Item> items) throws IOException {
    String name = unique() + TALLIES;
    List<Stored> written = new ArrayList<>();
    Disk.write(
        fs(),
        path(round, name),
        out -> {
          FrameWriter file = new FrameWriter(out, protocol);
          for (Item item : items) {
            long offset = file.add(item.entry(), item.tally()::writeTo);
            written.add(new Stored(item.entry(), round, name, offset));
          }
          file.end();
        });
    return written;
  }

  /** Records what the round holds, so that the loss of any of it will be noticed. */
  void commit(String round, Protocol protocol, List<Stored> tallies) throws IOException {
    Disk.write(
        fs(),
        path(round, COMMIT),
        out -> {
          FrameWriter file = new FrameWriter(out, protocol);
          for (Stored stored : tallies) {
            file.add(stored.entry(), body -> body.writeUTF(stored.file()));
          }
          file.end();
        });
  }

  /** The commit file goes first, so that a half-deleted round does not look damaged. */
  public void delete(String round) throws IOException {
    fs().delete(path(round, COMMIT), false);
    fs().delete(path(round), true);
  }

  /** The protocol of each round, oldest first, from the first header in it that can be read. */
  List<Protocol> protocols() throws IOException {
    List<Protocol> protocols = new ArrayList<>();
    for (String round : rounds().keySet()) {
      for (FileStatus status : Disk.list(fs(), path(round))) {
        try (FrameReader file = new FrameReader(fs(), status.getPath())) {
          protocols.add(file.header());
          break;
        } catch (IOException e) {
          // Naming damage is left to the ledger.
        }
      }
    }
    return protocols;
  }

  /** The rounds in order, each with the time of its last change in milliseconds. */
  SortedMap<String, Long> rounds() throws IOException {
    SortedMap<String, Long> rounds = new TreeMap<>();
    for (FileStatus status : Disk.list(fs(), new Path(root))) {
      if (status.isDirectory() && ROUND.matcher(status.getPath().getName()).matches()) {
        rounds.put(status.getPath().getName(), status.getModificationTime());
      }
    }
    return rounds;
  }

  /** A name that sorts after those of all these rounds. */
  static String roundAfter(Map<String, ?> rounds) {
    long last =
        rounds.keySet().stream().mapToLong(name -> Long.parseLong(name, 0, 10, 10)).max().orElse(0);
    String number = Long.toString(last + 1);
    return "0".repeat(10 - number.length()) + number + "-" + unique();
  }

  FileSystem fs() throws IOException {
    return Disk.of(new Path(root), hadoop.value());
  }

  Path path(String round) {
    return new Path(new Path(root), round);
  }

  Path path(String round, String file) {
    return new Path(path(round), file);
  }

  private static String unique() {
    return UUID.randomUUID().toString().substring(24);
  }
}
