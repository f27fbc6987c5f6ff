package bitwalk.job.tables;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.stats.Block;
import bitwalk.job.spec.Sweep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which points go into which file. It follows from the points and what was measured alone, so any
 * cluster writes the same files. A file's points are in memory together, hence the cap on its rows.
 */
final class FilePlan implements Serializable {
  private static final long serialVersionUID = 1;

  static final long ROWS_PER_FILE = 1_000_000;

  private final HashMap<Point, TreeSet<Integer>> files = new HashMap<>();
  private final HashMap<Integer, Point> firstOfAgents = new HashMap<>();
  private final int fileCount;

  /** Takes each point's {@link #rows}. */
  FilePlan(Map<Point, Long> rowsOfPoints, long rowsPerFile) {
    int file = 0;
    long rows = 0;
    for (Point point : rowsOfPoints.keySet().stream().sorted(Sweep.POINT_ORDER).toList()) {
      if (rows > 0 && rows + rowsOfPoints.get(point) > rowsPerFile) {
        file++;
        rows = 0;
      }
      rows += rowsOfPoints.get(point);
      firstOfAgents.putIfAbsent(point.agents(), point);
      files.put(point, new TreeSet<>(Set.of(file)));
      if (files.containsKey(point.withAgents(1))) {
        files.get(point.withAgents(1)).add(file);
      }
    }
    fileCount = file + 1;
  }

  /** About how many rows a point has in all tables, its snapshots aside. */
  static long rows(Measurements measurements) {
    long perTime = 0;
    for (Quantity quantity : measurements.quantities()) {
      perTime += quantity.observable() == Observable.PROFILE ? 2 : 1 + Block.COUNT;
      perTime += measurements.histograms().contains(quantity.observable()) ? 256 : 0;
    }
    return perTime * measurements.times().size();
  }

  List<Point> points() {
    return files.keySet().stream().sorted(Sweep.POINT_ORDER).toList();
  }

  boolean isFirstOfItsAgents(Point point) {
    return firstOfAgents.get(point.agents()).equals(point);
  }

  int fileCount() {
    return fileCount;
  }

  /** The file that holds the point's rows. */
  int fileOf(Point point) {
    return files.get(point).first();
  }

  /** The point's own file and, for N = 1, the later ones whose efficacies are measured by it. */
  List<Integer> readersOf(Point point) {
    return new ArrayList<>(files.get(point));
  }
}
