package bitwalk.job.launch;

import static bitwalk.job.launch.Child.SUBMIT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop's S3A connector against moto, an S3 server, on loopback. */
@Tag("cluster")
class ObjectStoreIT {
  private static final String BUCKET = "s3a://sweeps";

  @TempDir Path folder;

  @Test
  void aSweepFileInABucketIsRunAndThenExtendedThere() throws Exception {
    int port = Sockets.freePort();
    String endpoint = "http://127.0.0.1:" + port;
    try (Child moto =
        new Child(folder, Map.of(), Child.provided("MOTO_SERVER"), "-H", "127.0.0.1", "-p", port)) {
      moto.await(() -> moto.err().contains("Running on " + endpoint));
      Sockets.assertOnlyLoopback(moto);
      put(endpoint + "/sweeps", "");
      put(endpoint + "/sweeps/scan.toml", Reference.SWEEP);

      // With these the connector asks no other server for an address or for credentials.
      Map<String, String> settings =
          Map.of(
              "fs.s3a.endpoint", endpoint,
              "fs.s3a.endpoint.region", "us-east-1",
              "fs.s3a.path.style.access", "true",
              "fs.s3a.aws.credentials.provider",
                  "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
              "fs.s3a.access.key", "dummy",
              "fs.s3a.secret.key", "dummy");
      // The site names the provider, and the user has the keys.
      List<String> lines =
          settings.entrySet().stream().map(line -> "spark.hadoop." + line).toList();
      Files.write(
          folder.resolve("spark-defaults.conf"),
          lines.stream().filter(line -> !line.contains(".key=")).toList());
      Files.write(
          folder.resolve("own.conf"),
          lines.stream().filter(line -> !line.contains(".provider=")).toList());

      List<String> run = List.of("run", BUCKET + "/scan.toml", "--out", BUCKET + "/my results");
      assertThat(submit(run, "--set=batches=20")).contains(BUCKET + "/my results/scan");
      submit(run);
      assertThat(submit("status", BUCKET + "/my results/scan"))
          .contains("12 of 12 points complete");
      download(settings);
    }
    Reference.assertSameBits(folder.resolve("copy"), Reference.localRun());
  }

  private String submit(Object... arguments) throws Exception {
    String connector =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> jar.matches(".*(/hadoop-aws/|/software/amazon/).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Map<String, String> site =
        Map.of(
            "SPARK_HOME",
            Child.provided("SPARK4_HOME"),
            "SPARK_CONF_DIR",
            folder.toString(),
            "AWS_EC2_METADATA_DISABLED",
            "true");
    List<String> options = List.of("--driver-class-path", connector, "--properties-file=own.conf");
    try (Child child = new Child(folder, site, SUBMIT, options, List.of(arguments))) {
      return child.expectExit(0).out();
    }
  }

  private void download(Map<String, String> settings) throws IOException {
    Configuration hadoop = new Configuration();
    settings.forEach(hadoop::set);
    try (FileSystem bucket = FileSystem.newInstance(URI.create(BUCKET), hadoop)) {
      bucket.copyToLocalFile(
          /* delSrc= */ false,
          new org.apache.hadoop.fs.Path("/my results"),
          new org.apache.hadoop.fs.Path(folder.resolve("copy").toUri()),
          /* useRawLocalFileSystem= */ true);
    }
  }

  private static void put(String url, String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .header("Content-Type", "application/octet-stream")
            .PUT(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }
}
