package bitwalk.job.tables.parquet;

import bitwalk.job.disk.Disk;
import bitwalk.job.disk.DiskException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/** Reads some columns of a Parquet file on the driver. */
public final class PartReader {
  private PartReader() {}

  public static void read(
      FileSystem fs, Path file, long length, List<String> columns, Consumer<Group> rows)
      throws DiskException {
    DiskException.attempt(
        "read",
        file,
        () -> {
          try (ParquetFileReader reader =
              ParquetFileReader.open(
                  new Source(fs, file, length), HadoopReadOptions.builder(fs.getConf()).build())) {
            read(reader, columns, rows);
            return null;
          } catch (LinkageError e) { // Tables of format 1 need a native library for their codec.
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  private static void read(ParquetFileReader reader, List<String> columns, Consumer<Group> rows)
      throws IOException {
    MessageType all = reader.getFileMetaData().getSchema();
    MessageType wanted =
        new MessageType(all.getName(), columns.stream().map(name -> all.getType(name)).toList());
    reader.setRequestedSchema(wanted);
    for (PageReadStore pages = reader.readNextRowGroup();
        pages != null;
        pages = reader.readNextRowGroup()) {
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(wanted)
              .getRecordReader(pages, new GroupRecordConverter(wanted));
      for (long row = 0; row < pages.getRowCount(); row++) {
        rows.accept(records.read());
      }
    }
  }

  /** Parquet's own HadoopInputFile picks the file system itself, and with it .crc side files. */
  private record Source(FileSystem fs, Path path, long length) implements InputFile {
    @Override
    public long getLength() {
      return length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(fs.open(path, Disk.BUFFER));
    }
  }
}
