package bitwalk.job.tables;

import bitwalk.engine.model.Axis;
import bitwalk.engine.model.Point;
import bitwalk.job.tables.parquet.PartWriter;
import bitwalk.job.tables.parquet.Publisher;
import bitwalk.job.tables.parquet.Staging;
import bitwalk.job.tables.rows.MeasuredPoint;
import bitwalk.job.tables.rows.Parameters;
import bitwalk.job.tables.rows.PointTheory;
import bitwalk.job.tables.rows.Table;
import bitwalk.job.tables.rows.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The work of one task: one file of each table, and the findings of its points. */
final class FileTask {
  private FileTask() {}

  /** The file's own points in order, each with its theory and its one-agent sibling. */
  static List<MeasuredPoint> assemble(
      int file, FilePlan plan, Iterable<PointResult> results, Iterable<PointTheory> theories) {
    Map<Point, PointResult> measured = new HashMap<>();
    results.forEach(result -> measured.put(result.point(), result));
    Map<Point, MeasuredPoint> seen = new HashMap<>();
    List<MeasuredPoint> own = new ArrayList<>();
    for (PointTheory theory : sorted(theories)) {
      Point point = theory.point();
      PointResult result = measured.get(point);
      if (result == null) {
        throw new IllegalArgumentException("there is no result for " + point.id());
      }
      Optional<MeasuredPoint> single = Optional.ofNullable(seen.get(point.withAgents(1)));
      seen.put(
          point,
          new MeasuredPoint(result.tally(), result.seeds(), result.complete(), theory, single));
      if (plan.fileOf(point) == file) {
        own.add(seen.get(point));
      }
    }
    return own;
  }

  static Publisher.Written<Findings> writeAll(
      int file, List<MeasuredPoint> points, Path staging, Configuration hadoop) throws IOException {
    return new Publisher.Written<>(
        write(Tables.ALL, file, points, staging, hadoop),
        points.stream().map(Findings::of).reduce(Findings.NONE, Findings::then));
  }

  static Publisher.Written<Findings> writeTheory(
      int file, Iterable<PointTheory> points, Path staging, Configuration hadoop)
      throws IOException {
    return new Publisher.Written<>(
        write(Tables.THEORETICAL, file, sorted(points), staging, hadoop), Findings.NONE);
  }

  private static List<PointTheory> sorted(Iterable<PointTheory> theories) {
    List<PointTheory> sorted = new ArrayList<>();
    theories.forEach(sorted::add);
    sorted.sort(Comparator.comparing(PointTheory::point, Axis.POINT_ORDER));
    return sorted;
  }

  private static <S> List<Staging.Part> write(
      List<Table<S, ?>> tables, int file, List<S> points, Path staging, Configuration hadoop)
      throws IOException {
    List<Staging.Part> parts = new ArrayList<>();
    for (Table<S, ?> table : tables) {
      write(table, file, points, staging, hadoop).ifPresent(parts::add);
    }
    return parts;
  }

  private static <S, R> Optional<Staging.Part> write(
      Table<S, R> table, int file, List<S> points, Path staging, Configuration hadoop)
      throws IOException {
    try (PartWriter<R> writer =
        new PartWriter<>(table.name(), table.columns(), Parameters.FOOTER, file, staging, hadoop)) {
      points.forEach(point -> table.rows().accept(point, writer::write));
      return writer.part();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
