package bitwalk.job.spec;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import java.util.List;
import java.util.OptionalDouble;

/** Turns the bytes of a sweep file into a {@link Sweep}, or says what to mend. */
public final class SweepFile {
  /** Reading one byte more than this is enough for {@link #parse} to refuse a file. */
  public static final int MAX_BYTES = Limits.FILE_BYTES;

  private SweepFile() {}

  /**
   * Parses and validates a sweep file.
   *
   * @param displayName the file as the user named it; its stem names the sweep
   * @param overrides the {@code KEY=VALUE} texts of {@code --set}, applied in order
   * @throws BadInputException for any mistake
   */
  public static Sweep parse(String displayName, byte[] bytes, List<String> overrides) {
    Setting root = Document.parse(displayName, bytes, overrides);
    // Unknown keys come first: a misspelt or misplaced key also looks like a missing one.
    Keys.checkSection(root, Keys.TOP);
    Setting grid = section(root, "grid", Keys.GRID);
    Setting measure = section(root, "measure", Keys.MEASURE);

    long steps = required(root, "steps", "1e4").whole(1, Limits.STEPS);
    long batches = required(root, "batches", "100").whole(1, Limits.BATCHES);
    long batchSize = required(root, "batch_size", "1000").whole(1, Limits.BATCH_SIZE);
    long seed = root.find("seed").map(s -> s.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L);
    OptionalDouble targetError =
        root.find("target_error").stream().mapToDouble(SweepFile::targetError).findFirst();
    List<Point> points = GridReader.points(grid);
    int highestD = points.stream().mapToInt(Point::d).max().orElseThrow();
    Measurements measurements = MeasureReader.read(measure, steps, highestD);

    Sweep sweep =
        new Sweep(stem(displayName), seed, batches, batchSize, targetError, points, measurements);
    SizeCheck.of(sweep, root);
    return sweep;
  }

  private static Setting section(Setting root, String name, List<String> keys) {
    Setting section = root.find(name).orElse(Setting.emptyTable(root.place(), name));
    Keys.checkSection(section, keys);
    return section;
  }

  private static Setting required(Setting root, String name, String example) {
    return root.find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s:1: \"%s\" is missing; add a line such as %s = %s above the first heading"
                        .formatted(root.place(), name, name, example)));
  }

  private static double targetError(Setting error) {
    if (error.number() <= 0 || error.number() >= 1) {
      throw error.error("is not a relative error; use a value between 0 and 1, such as 1e-3");
    }
    return error.number();
  }

  private static String stem(String displayName) {
    String file = displayName.substring(displayName.lastIndexOf('/') + 1);
    int dot = file.lastIndexOf('.');
    String stem = dot > 0 ? file.substring(0, dot) : file;
    if (List.of("", ".", "..").contains(stem)) {
      throw new BadInputException(
          displayName + ": this name cannot name a result folder; rename the file, as scan.toml");
    }
    return stem;
  }
}
