package bitwalk.job.tables.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bitwalk.job.cli.Sessions;
import bitwalk.job.disk.Fault;
import bitwalk.job.disk.FaultyDisk;
import bitwalk.job.disk.Symptom;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

class PublisherTest {
  @TempDir java.nio.file.Path temp;

  @Test
  void aDiskThatFillsInTheFooterOfAPartIsReportedWithoutTheFooter() {
    Fault inFooter = new Fault(Fault.Operation.WRITE, 1, true, Symptom.NFS_FULL);
    Throwable failure =
        new FaultyDisk.Trial(inFooter, true).run(() -> catchThrowable(this::publish));
    assertThat(failure.getCause())
        .hasMessageMatching("cannot write \\S*/wide-\\S*: No space left on device");
    assertThat(temp).isEmptyDirectory();
  }

  private void publish() throws IOException {
    JavaSparkContext spark = Sessions.open();
    Path folder = new Path(FaultyDisk.uri(temp));
    // The context may be older than the trial, but Hadoop remembers a file system once it has it.
    folder.getFileSystem(Sessions.hadoopConfiguration());
    Publisher.publish(
        spark,
        spark.parallelizePairs(List.of(new Tuple2<>(0, 500)), 1),
        PublisherTest::writeFooter,
        folder);
  }

  private static Publisher.Written<String> writeFooter(
      int file, int width, Path staging, Configuration hadoop) throws IOException {
    List<Column<Long>> columns =
        IntStream.range(0, width).mapToObj(i -> Column.<Long>int64("c" + i, row -> row)).toList();
    try (PartWriter<Long> part =
        new PartWriter<>("wide", columns, Map.of(), file, staging, hadoop)) {
      return new Publisher.Written<>(part.part().stream().toList(), "");
    }
  }
}
