package bitwalk.job.tables.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The names of a table's files. A copy over an older copy replaces files but deletes none, so a
 * name that a table has once had stays: it goes to the new part of its number, or to an empty file.
 */
public final class PartNames {
  /** Folders of format 1 may have a writer's id in each name. */
  private static final Pattern PART = Pattern.compile("part-\\d{5,}(-[0-9a-f]{24})?\\.parquet");

  private final List<String> free = new ArrayList<>();

  /** For a table whose folder holds these files. */
  PartNames(List<String> files) {
    files.stream().filter(PartNames::isPart).sorted().forEach(free::add);
  }

  /** Whether this is a checksum that Hadoop's tools left beside a part. It outlives the part. */
  static boolean isChecksum(String file) {
    return file.matches("\\..+\\.crc") && isPart(file.substring(1, file.lastIndexOf('.')));
  }

  String take(int index) {
    String stem = String.format(Locale.ROOT, "part-%05d", index);
    String name =
        free.stream()
            .filter(old -> old.startsWith(stem + ".") || old.startsWith(stem + "-"))
            .findFirst()
            .orElse(stem + ".parquet");
    free.remove(name);
    return name;
  }

  /** The old names that no part has taken. */
  List<String> left() {
    return List.copyOf(free);
  }

  public static boolean isPart(String file) {
    return PART.matcher(file).matches();
  }
}
