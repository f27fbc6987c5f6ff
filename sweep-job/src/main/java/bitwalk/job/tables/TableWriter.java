package bitwalk.job.tables;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.job.disk.Disk;
import bitwalk.job.tables.parquet.Staging;
import bitwalk.job.tables.rows.PointResult;
import bitwalk.job.tables.rows.PointTheory;
import bitwalk.job.tables.rows.Table;
import bitwalk.job.tables.rows.Tables;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileSystem;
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
public record TableWriter(JavaSparkContext spark, int threads, Path folder) {
  private static final int ATTEMPTS = 8;

  /** The sub-folders of a result folder that hold tables. */
  public static List<String> names() {
    return Tables.ALL.stream().map(Table::name).toList();
  }

  /** Replaces all the tables, given one result for each of the points. */
  public Report write(List<Point> points, Measurements measurements, JavaRDD<PointResult> results)
      throws IOException {
    return write(new FilePlan(points, measurements, true, 0, FilePlan.ROWS_PER_FILE), results);
  }

  /**
   * Writes the tables that need no simulation, and leaves the others as they are. The curves go on
   * to {@code until} if that is past the last measuring time.
   */
  public Report writeTheory(Collection<Point> points, Measurements measurements, double until)
      throws IOException {
    return write(
        new FilePlan(points, measurements, false, until, FilePlan.ROWS_PER_FILE), spark.emptyRDD());
  }

  /** Has executors stage the files, then swaps them in; again if another writer cuts in. */
  Report write(FilePlan files, JavaRDD<PointResult> results) throws IOException {
    Broadcast<FilePlan> plan = spark.broadcast(files);
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    // Exact values cost from microseconds to seconds a point, so each core gets many small tasks.
    List<Point> points = files.points();
    JavaPairRDD<Integer, PointTheory> theories =
        spark
            .parallelize(points, Math.min(points.size(), 16 * threads))
            .flatMapToPair(point -> address(plan.value(), point, plan.value().theory(point)));
    JavaPairRDD<Integer, Tuple2<Iterable<PointResult>, Iterable<PointTheory>>> byFile =
        results
            .flatMapToPair(result -> address(plan.value(), result.point(), result))
            .cogroup(theories, new HashPartitioner(files.fileCount()));

    FileSystem fs = Disk.of(folder, spark.hadoopConfiguration());
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try (Staging staging = new Staging(fs, folder)) {
        Path path = staging.path();
        List<FileTask.Written> written =
            byFile
                .map(
                    file ->
                        new FileTask(file._1(), path, hadoop.value().value())
                            .write(plan.value(), file._2()._1(), file._2()._2()))
                .collect();
        List<Staging.Part> parts = written.stream().flatMap(w -> w.parts().stream()).toList();
        if (staging.swapIn(parts)) {
          return new Report(
              Disk.display(fs.makeQualified(folder)),
              parts.stream()
                  .filter(p -> p.rows() > 0)
                  .map(Staging.Part::table)
                  .distinct()
                  .sorted(Comparator.comparing(names()::indexOf))
                  .toList(),
              written.stream()
                  .map(FileTask.Written::findings)
                  .reduce(Findings.NONE, Findings::then));
        }
      }
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(250_000_000L << attempt));
    }
    throw new IOException(
        "other runs keep replacing the tables in " + folder + "; run again when they are done");
  }

  private static <T> Iterator<Tuple2<Integer, T>> address(FilePlan plan, Point point, T value) {
    return plan.readersOf(point).stream().map(file -> new Tuple2<>(file, value)).iterator();
  }
}
