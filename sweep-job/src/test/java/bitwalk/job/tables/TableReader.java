package bitwalk.job.tables;

import bitwalk.job.disk.Disk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;

/** Reads a table back with Parquet's own reader, which starts far faster than Spark SQL. */
public final class TableReader {
  private static final Configuration HADOOP = new Configuration();

  private TableReader() {}

  /** The rows of a table in order, each a map from column to value or null. */
  public static List<Map<String, Object>> rows(Path folder, String table) throws IOException {
    return files(folder, table).stream().flatMap(List::stream).toList();
  }

  public static List<Map<String, Object>> rows(java.nio.file.Path folder, String table)
      throws IOException {
    return rows(new Path(folder.toUri()), table);
  }

  /** The rows of each file in a table's folder. Any file that is not Parquet is an error. */
  public static List<List<Map<String, Object>>> files(Path folder, String table)
      throws IOException {
    FileStatus[] listed = Disk.of(folder, HADOOP).listStatus(new Path(folder, table));
    Arrays.sort(listed);
    List<List<Map<String, Object>>> files = new ArrayList<>();
    for (FileStatus file : listed) {
      List<Map<String, Object>> rows = new ArrayList<>();
      try (ParquetReader<Group> reader =
          new Groups(HadoopInputFile.fromStatus(file, HADOOP)).build()) {
        for (Group group = reader.read(); group != null; group = reader.read()) {
          Map<String, Object> row = new LinkedHashMap<>();
          for (Type column : group.getType().getFields()) {
            row.put(column.getName(), value(group, column.getName()));
          }
          rows.add(row);
        }
      }
      files.add(rows);
    }
    return files;
  }

  /** Given a path, Parquet's builder would parse Hadoop's default settings again for each file. */
  private static final class Groups extends ParquetReader.Builder<Group> {
    Groups(HadoopInputFile file) {
      super(file);
    }

    @Override
    protected GroupReadSupport getReadSupport() {
      return new GroupReadSupport();
    }
  }

  private static Object value(Group row, String name) {
    if (row.getFieldRepetitionCount(name) == 0) {
      return null;
    }
    Type type = row.getType().getType(name);
    if (!type.isPrimitive()) {
      Group list = row.getGroup(name, 0);
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
        values.add(value(list.getGroup(0, i), "element"));
      }
      return values;
    }
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> row.getInteger(name, 0);
      case INT64 -> row.getLong(name, 0);
      case DOUBLE -> row.getDouble(name, 0);
      case BOOLEAN -> row.getBoolean(name, 0);
      default -> row.getString(name, 0);
    };
  }
}
