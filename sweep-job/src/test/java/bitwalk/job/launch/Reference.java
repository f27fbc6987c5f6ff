package bitwalk.job.launch;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.job.tables.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sweep that fills every table, and the comparison of two runs of it. */
final class Reference {
  static final String SWEEP =
      """
      steps = 300
      batches = 64
      batch_size = 10
      [grid]
      d = [1, 2]
      agents = [1, 3]
      q = [1, {plus = 0.8, minus = 0.2}, {beta = [2, 0.5]}]
      [measure]
      per_decade = 2
      patches = {side = 5, start = "edge"}
      profile_radius = 2
      histograms = ["global_magnetization", "origin_departures"]
      fluctuations = true
      snapshots = 1
      """;

  private static final List<String> TABLES =
      List.of(
          "averages",
          "efficacy",
          "blocks",
          "fluctuations",
          "parts",
          "profiles",
          "histograms",
          "snapshots",
          "theory",
          "points");

  private static final Map<List<String>, Path> LOCAL_RUNS = new HashMap<>();

  private Reference() {}

  /** The {@code --out} of a plain local run with these arguments, which is made once. */
  static Path localRun(String... arguments) throws IOException, InterruptedException {
    List<String> key = List.of(arguments);
    if (!LOCAL_RUNS.containsKey(key)) {
      Path out = Files.createTempDirectory(Child.JAR.getParent(), "reference");
      try (Child run = new Child(out, Map.of(), Child.SUBMIT, "run", write(out), "--out=.", key)) {
        run.expectExit(0);
      }
      LOCAL_RUNS.put(key, out);
    }
    return LOCAL_RUNS.get(key);
  }

  static Path write(Path folder) throws IOException {
    return Files.writeString(folder.resolve("scan.toml"), SWEEP);
  }

  /** Both are the {@code --out} of a run: a local path or a URI. */
  static void assertSameBits(Object actual, Object expected) throws IOException {
    for (String table : TABLES) {
      assertThat(rows(actual, table)).as(table).isNotEmpty().isEqualTo(rows(expected, table));
    }
  }

  private static List<Map<String, Object>> rows(Object out, String table) throws IOException {
    var rows = TableReader.rows(new org.apache.hadoop.fs.Path(out + "/scan"), table);
    rows.forEach(row -> row.remove("cpu_seconds"));
    return rows;
  }
}
