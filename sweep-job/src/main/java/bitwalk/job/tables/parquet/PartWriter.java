package bitwalk.job.tables.parquet;

import bitwalk.job.disk.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.spark.TaskContext;

/**
 * Writes one Parquet file of one table into the staging folder. Each task attempt has a file name
 * of its own, so retries and speculative twins cannot touch the file that Spark reports.
 */
public final class PartWriter<R> implements Closeable {
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private final String table;
  private final int index;
  private final RowWriteSupport<R> support;
  private final Configuration configuration;
  private final Path path;
  private ParquetWriter<R> writer;
  private long rows;

  public PartWriter(
      String table,
      List<Column<R>> columns,
      Map<String, String> footer,
      int index,
      Path staging,
      Configuration configuration)
      throws IOException {
    this.table = table;
    this.index = index;
    this.configuration = configuration;
    support = new RowWriteSupport<>(table, columns, footer);
    long attempt = TaskContext.get().taskAttemptId();
    path = new Path(staging, table + "-" + index + "-" + attempt);
    // The first part is written even if empty: a folder with no file has no schema to open.
    if (index == 0) {
      open();
    }
  }

  /** Throws {@link UncheckedIOException} if the file cannot be written. */
  public void write(R row) {
    try {
      if (writer == null) {
        open();
      }
      writer.write(row);
      rows++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file, unless there was no need of one. It is whole once this writer is closed. */
  public Optional<Staging.Part> part() {
    return Optional.ofNullable(writer)
        .map(w -> new Staging.Part(table, index, path.getName(), rows));
  }

  private void open() throws IOException {
    writer =
        new Builder<>(new Target(Disk.of(path, configuration), path), support)
            .withConf(configuration)
            // A codec would unpack a native library, which a noexec temporary folder forbids.
            // Dictionaries shrink the repeated values, and the others are random digits.
            .withCompressionCodec(CompressionCodecName.UNCOMPRESSED)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  @Override
  public void close() throws IOException {
    if (writer != null) {
      writer.close();
    }
  }

  private static final class Builder<R> extends ParquetWriter.Builder<R, Builder<R>> {
    private final WriteSupport<R> support;

    Builder(OutputFile file, WriteSupport<R> support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder<R> self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet 1.13 has no other.
    protected WriteSupport<R> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  /** Parquet's own HadoopOutputFile picks the file system itself, and with it .crc side files. */
  private record Target(FileSystem fs, Path path) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(Disk.create(fs, path));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
