package bitwalk.job.tables;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.job.spec.Sweep;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/**
 * Turns tallies into Parquet tables. Executors compute the exact values and write the files; the
 * driver sees the list of points, the file names and a short report.
 */
public final class Tables {
  private static final int ATTEMPTS = 8;

  private Tables() {}

  /** The sub-folders of a result folder that hold tables. */
  public static List<String> names() {
    return Arrays.stream(Table.values()).map(Table::label).toList();
  }

  /**
   * Replaces all the tables in a result folder.
   *
   * @param results one for each point, all with the same measurements
   * @param pointCount how many there must be
   */
  public static Report write(
      JavaSparkContext spark, JavaRDD<PointResult> results, int pointCount, Path resultFolder)
      throws IOException {
    return write(spark, results, pointCount, resultFolder, FilePlan.ROWS_PER_FILE);
  }

  static Report write(
      JavaSparkContext spark, JavaRDD<PointResult> results, int pointCount, Path folder, long rows)
      throws IOException {
    // The results are read twice, and the store behind them may move on in between.
    JavaRDD<PointResult> kept = results.map(result -> result).persist(StorageLevel.DISK_ONLY());
    try {
      Census census = kept.aggregate(new Census(), Census::add, Census::addAll);
      if (census.rows.size() != pointCount || pointCount == 0) {
        throw new IllegalArgumentException(
            "expected results for " + pointCount + " points, but got " + census.rows.size());
      }
      Measurements measurements = census.measurements;
      Broadcast<FilePlan> plan = spark.broadcast(new FilePlan(census.rows, rows));
      JavaPairRDD<Integer, Prediction> predictions =
          spread(spark, census.rows.keySet().stream().sorted(Sweep.POINT_ORDER).toList())
              .map(point -> Prediction.of(point, measurements))
              .flatMapToPair(prediction -> address(plan.value(), prediction.point(), prediction));
      JavaPairRDD<Integer, List<MeasuredPoint>> files =
          kept.flatMapToPair(result -> address(plan.value(), result.point(), result))
              .cogroup(predictions, new HashPartitioner(plan.value().fileCount()))
              .mapToPair(
                  file ->
                      new Tuple2<>(
                          file._1(),
                          FileTask.assemble(
                              file._1(), plan.value(), file._2()._1(), file._2()._2())));
      return publish(spark, files, FileTask::write, folder);
    } finally {
      kept.unpersist(false);
    }
  }

  /** Exact values cost from microseconds to seconds a point, so each core gets many small tasks. */
  static JavaRDD<Point> spread(JavaSparkContext spark, List<Point> points) {
    return spark.parallelize(points, Math.min(points.size(), 16 * spark.defaultParallelism()));
  }

  private static <T> Iterator<Tuple2<Integer, T>> address(FilePlan plan, Point point, T value) {
    return plan.readersOf(point).stream().map(file -> new Tuple2<>(file, value)).iterator();
  }

  /** Writes the files of one number into the staging folder. */
  @FunctionalInterface
  interface Writer<T> extends Serializable {
    FileTask.Written write(int file, T content, Path staging, Configuration hadoop)
        throws IOException;
  }

  /** Has executors stage the files, then swaps them in; again if another writer cuts in. */
  static <T> Report publish(
      JavaSparkContext spark, JavaPairRDD<Integer, T> files, Writer<T> writer, Path folder)
      throws IOException {
    FileSystem fs = Staging.fileSystem(folder, spark.hadoopConfiguration());
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try (Staging staging = new Staging(fs, folder)) {
        Path path = staging.path();
        List<FileTask.Written> written =
            files
                .map(file -> writer.write(file._1(), file._2(), path, hadoop.value().value()))
                .collect();
        List<Staging.Part> parts = written.stream().flatMap(w -> w.parts().stream()).toList();
        if (staging.swapIn(parts)) {
          return report(fs.makeQualified(folder), parts, written);
        }
      }
      backOff(attempt);
    }
    throw new IOException(
        "other runs keep replacing the tables in " + folder + "; run again when they are done");
  }

  private static Report report(Path folder, List<Staging.Part> parts, List<FileTask.Written> all) {
    return new Report(
        "file".equals(folder.toUri().getScheme()) ? folder.toUri().getPath() : folder.toString(),
        parts.stream()
            .filter(part -> part.rows() > 0)
            .map(Staging.Part::table)
            .distinct()
            .sorted()
            .map(Table::label)
            .toList(),
        all.stream()
            .map(FileTask.Written::findings)
            .reduce(Report.Findings.NONE, Report.Findings::then));
  }

  private static void backOff(int attempt) throws InterruptedIOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextLong(250L << attempt));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for another run's tables");
    }
  }

  /** The points, the rows each will have, and one copy of the measurements that they share. */
  private static final class Census implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<Point, Long> rows = new HashMap<>();
    private Measurements measurements;

    Census add(PointResult result) {
      measurements = result.tally().experiment().measurements();
      long sites = result.tally().snapshots().stream().mapToLong(s -> s.sites().size()).sum();
      rows.put(result.point(), FilePlan.rows(measurements) + sites);
      return this;
    }

    Census addAll(Census other) {
      rows.putAll(other.rows);
      measurements = other.measurements == null ? measurements : other.measurements;
      return this;
    }
  }
}
