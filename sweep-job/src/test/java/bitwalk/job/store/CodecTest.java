package bitwalk.job.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.Sweep;
import bitwalk.job.spec.SweepFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
  private static Sweep sweep(String override) {
    byte[] file = "steps = 9\nbatches = 1\nbatch_size = 3".getBytes(UTF_8);
    return SweepFile.parse("scan.toml", file, List.of(override));
  }

  /** What the encoder writes, with one name in it exchanged for another of the same length. */
  private static DataInputStream written(Codec.Encoder<DataOutput> encoder, String was, String now)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    encoder.write(new DataOutputStream(bytes));
    byte[] changed = bytes.toString(ISO_8859_1).replace(was, now).getBytes(ISO_8859_1);
    return new DataInputStream(new ByteArrayInputStream(changed));
  }

  @ParameterizedTest
  @CsvSource({
    "measure.profile_radius=2, 1",
    "measure.histograms=origin_departures, 1",
    "measure.observables=global_magnetization, 1",
    "measure.observables=origin_departures, 2",
    "measure.observables=origin_field, 2",
    "measure.correlation_radius=2, 2",
    "measure.fluctuations=true, 2"
  })
  void aProtocolIsReadBackFromTheOldestFormatThatHoldsIt(String override, int format)
      throws IOException {
    FolderSettings settings = FolderSettings.of(sweep(override));
    assertThat(settings.format()).isEqualTo(format);
    DataInputStream in = written(out -> Codec.write(out, settings), "", "");
    assertThat(Codec.readSettings(in, format, "file")).isEqualTo(settings);
    assertThat(in.available()).isZero();
  }

  @Test
  void anObservableOfALaterReleaseIsRefusedAndNotTakenForDamage() throws IOException {
    FolderSettings settings = FolderSettings.of(sweep("measure.observables=origin_field"));
    DataInputStream in = written(out -> Codec.write(out, settings), "FIELD", "FORCE");
    assertThatThrownBy(() -> Codec.readSettings(in, 2, "a.tallies"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.tallies", "origin_force", "newer release");
  }

  @Test
  void aRateLawOfALaterReleaseIsRefusedAndNotTakenForDamage() throws IOException {
    Series series = new Series(sweep("grid.q={beta=[1,2]}").points().get(0), 1);
    Entry entry = new Entry(series, 1, 0, 0, 0, true);
    DataInputStream in = written(out -> Codec.write(out, entry), "beta", "zeta");
    assertThatThrownBy(() -> Codec.readEntry(in))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("zeta", "newer release");
  }
}
