package bitwalk.job.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test started. Closing it ends it and its descendants. */
final class Child implements AutoCloseable {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final Path SUBMIT = CHECKOUT.resolve("submit.sh");
  static final Path JAR = CHECKOUT.resolve("sweep-job/target/sweep-job.jar");

  private static final long PATIENCE_SECONDS = 300;

  private final Process process;
  private final Path out;
  private final Path err;

  /** The child sees none of the Spark settings in this JVM's environment. Lists are spliced in. */
  Child(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile("child", ".out");
    err = Files.createTempFile("child", ".err");
    List<String> words = flatten(List.of(command)).toList();
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name ->
                name.matches(
                    "(SPARK|HADOOP|YARN|AWS|SLURM|SBATCH|BITWALK)_.*|MASTER|.*JAVA.*_OPTIONS"));
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** A JVM with the tests' own class path. */
  static Child java(Path folder, Object... arguments) throws IOException {
    return new Child(
        folder,
        Map.of("CLASSPATH", System.getProperty("java.class.path")),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "@" + CHECKOUT.resolve("conf/jvm.options"),
        "-XX:TieredStopAtLevel=1",
        List.of(arguments));
  }

  /** A variable that src/test/cluster.sh sets. */
  static String provided(String variable) {
    assertThat(System.getenv(variable)).as("%s, which cluster.sh sets", variable).isNotNull();
    return System.getenv(variable);
  }

  private static Stream<String> flatten(Object word) {
    return word instanceof List<?> list
        ? list.stream().flatMap(Child::flatten)
        : Stream.of(word.toString());
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  void closeStdin() throws IOException {
    process.getOutputStream().close();
  }

  void signal(String name) throws IOException, InterruptedException {
    String kill = "kill -s " + name + " " + process.pid();
    assertThat(new ProcessBuilder("bash", "-c", kill).start().waitFor()).isZero();
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  int exitCode() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("ends: %s", err()).isTrue();
    return process.exitValue();
  }

  Child expectExit(int code) throws InterruptedException {
    int actual = exitCode();
    assertThat(actual).as("%s%s", out(), err()).isEqualTo(code);
    return this;
  }

  /** Waits for something that this process should bring about while it lives. */
  void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline).as("%s", err()).isTrue();
      Thread.sleep(100);
    }
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }

  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
