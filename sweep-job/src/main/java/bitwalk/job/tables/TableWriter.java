package bitwalk.job.tables;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.job.disk.Disk;
import bitwalk.job.store.ResultFolder;
import bitwalk.job.tables.parquet.Staging;
import bitwalk.job.tables.rows.PointResult;
import bitwalk.job.tables.rows.PointTheory;
import bitwalk.job.tables.rows.Table;
import bitwalk.job.tables.rows.Tables;
import java.io.IOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/**
 * Turns tallies into Parquet tables. Executors compute the exact values and write the files; the
 * driver sees the list of points, the file names and a short report.
 *
 * @param threads how many tasks the cluster runs at a time
 */
public record TableWriter(JavaSparkContext spark, int threads) {
  private static final int ATTEMPTS = 8;

  /** The sub-folders of a result folder that hold tables. */
  public static List<String> names() {
    return Tables.ALL.stream().map(Table::name).toList();
  }

  /** Files that wait for their swap, and what to report once it is done. */
  public record Staged(List<Staging.Part> parts, Report report) {}

  /** Stages all the tables, given one result for each of the points. */
  public Staged stage(
      List<Point> points, Measurements measurements, JavaRDD<PointResult> results, Path staging) {
    return stage(
        new FilePlan(points, measurements, true, 0, FilePlan.ROWS_PER_FILE), results, staging);
  }

  /**
   * Writes the tables that need no simulation, and leaves the others as they are. The curves go on
   * to {@code until} if that is past the last measuring time.
   */
  public Report writeTheory(
      Collection<Point> points, Measurements measurements, double until, ResultFolder folder)
      throws IOException {
    FilePlan files = new FilePlan(points, measurements, false, until, FilePlan.ROWS_PER_FILE);
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try (Staging staging = new Staging(folder.fs(), folder.path())) {
        Staged staged = stage(files, spark.emptyRDD(), staging.path());
        if (staging.swapIn(staged.parts(), () -> true)) {
          return staged.report();
        }
      }
    }
    throw Staging.contested(folder.path());
  }

  Staged stage(FilePlan files, JavaRDD<PointResult> results, Path staging) {
    Broadcast<FilePlan> plan = spark.broadcast(files);
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    // Exact values cost from microseconds to seconds a point, so each core gets many small tasks.
    List<Point> points = files.points();
    JavaPairRDD<Integer, PointTheory> theories =
        spark
            .parallelize(points, Math.min(points.size(), 16 * threads))
            .flatMapToPair(point -> address(plan.value(), point, plan.value().theory(point)));
    List<FileTask.Written> written =
        results
            .flatMapToPair(result -> address(plan.value(), result.point(), result))
            .cogroup(theories, new HashPartitioner(files.fileCount()))
            .map(
                file ->
                    new FileTask(file._1(), staging, hadoop.value().value())
                        .write(plan.value(), file._2()._1(), file._2()._2()))
            .collect();

    List<Staging.Part> parts = written.stream().flatMap(file -> file.parts().stream()).toList();
    Set<String> filled =
        parts.stream()
            .filter(part -> part.rows() > 0)
            .map(Staging.Part::table)
            .collect(Collectors.toSet());
    return new Staged(
        parts,
        new Report(
            Disk.display(staging.getParent()),
            names().stream().filter(filled::contains).toList(),
            written.stream()
                .map(FileTask.Written::findings)
                .reduce(Findings.NONE, Findings::then)));
  }

  private static <T> Iterator<Tuple2<Integer, T>> address(FilePlan plan, Point point, T value) {
    return plan.readersOf(point).stream().map(file -> new Tuple2<>(file, value)).iterator();
  }
}
