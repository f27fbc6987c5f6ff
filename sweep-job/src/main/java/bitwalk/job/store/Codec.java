package bitwalk.job.store;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Patch;
import bitwalk.engine.model.Point;
import bitwalk.job.spec.BadInputException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The bytes of settings and entries in formats 1 and 2. docs/store.md lists them. */
final class Codec {
  private Codec() {}

  /** Writes one value. */
  interface Encoder<T> {
    void write(T value) throws IOException;
  }

  /** Reads one value. */
  interface Decoder<T> {
    T read() throws IOException;
  }

  static void write(DataOutput out, FolderSettings settings) throws IOException {
    Measurements measurements = settings.measurements();
    writeList(out, measurements.times(), out::writeLong);
    writeList(
        out,
        measurements.patches(),
        patch -> {
          out.writeInt(patch.side());
          out.writeUTF(patch.start().name());
        });
    out.writeInt(measurements.profileRadius());
    writeList(out, measurements.histograms(), observable -> out.writeUTF(observable.name()));
    out.writeInt(measurements.snapshots());
    out.writeLong(settings.batchSize());
    if (settings.format() >= 2) {
      writeList(out, measurements.observables(), observable -> out.writeUTF(observable.name()));
      out.writeInt(measurements.correlationRadius());
      out.writeBoolean(measurements.fluctuations());
    }
  }

  /**
   * Reads what follows the format's number in the header of {@code file}.
   *
   * @throws BadInputException if it names an observable that only a later release knows
   */
  static FolderSettings readSettings(DataInput in, int format, String file) throws IOException {
    List<Long> times = readList(in, in::readLong);
    List<Patch> patches =
        readList(in, () -> new Patch(in.readInt(), Patch.Start.valueOf(in.readUTF())));
    int profileRadius = in.readInt();
    List<Observable> histograms = readObservables(in, Observable::hasHistogram, file);
    int snapshots = in.readInt();
    long batchSize = in.readLong();
    Measurements measurements =
        format == 1
            ? new Measurements(times, patches, profileRadius, histograms, snapshots)
            : new Measurements(
                times,
                patches,
                profileRadius,
                histograms,
                snapshots,
                readObservables(in, Observable::isAskedByName, file),
                in.readInt(),
                in.readBoolean());
    return new FolderSettings(measurements, batchSize);
  }

  private static List<Observable> readObservables(
      DataInput in, Predicate<Observable> allowed, String file) throws IOException {
    return readList(
        in,
        () -> {
          String name = in.readUTF();
          return Arrays.stream(Observable.values())
              .filter(allowed.and(observable -> observable.name().equals(name)))
              .findFirst()
              .orElseThrow(() -> fromLaterRelease(file + " measures", name));
        });
  }

  /** The frame's checksum has held, so an unknown name is not damage. */
  private static BadInputException fromLaterRelease(String subject, String name) {
    return new BadInputException(
        "%s \"%s\", which this release cannot read; use a newer release of bitwalk"
            .formatted(subject, name.toLowerCase(Locale.ROOT)));
  }

  static void write(DataOutput out, Entry entry) throws IOException {
    Point point = entry.series().point();
    out.writeInt(point.d());
    out.writeInt(point.agents());
    out.writeDouble(point.p());
    out.writeInt(point.originSpin());
    write(out, point.coupling());
    out.writeLong(entry.series().seed());
    out.writeLong(entry.batches());
    out.writeDouble(entry.mean());
    out.writeDouble(entry.stderr());
    out.writeDouble(entry.cpuSeconds());
    out.writeBoolean(entry.complete());
  }

  static Entry readEntry(DataInput in) throws IOException {
    Point point =
        new Point(in.readInt(), in.readInt(), in.readDouble(), in.readInt(), readCoupling(in));
    Series series = new Series(point, in.readLong());
    return new Entry(
        series, in.readLong(), in.readDouble(), in.readDouble(), in.readDouble(), in.readBoolean());
  }

  private static void write(DataOutput out, Coupling coupling) throws IOException {
    Couplings.Written written = Couplings.Written.of(coupling);
    out.writeUTF(written.name());
    writeList(out, written.parameters(), out::writeDouble);
  }

  private static Coupling readCoupling(DataInput in) throws IOException {
    Couplings.Written written = new Couplings.Written(in.readUTF(), readList(in, in::readDouble));
    try {
      return written.coupling();
    } catch (IllegalArgumentException e) {
      throw fromLaterRelease("a stored point has the coupling", written.name());
    }
  }

  private static <T> void writeList(DataOutput out, List<T> values, Encoder<T> encoder)
      throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      encoder.write(value);
    }
  }

  private static <T> List<T> readList(DataInput in, Decoder<T> decoder) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(decoder.read());
    }
    return values;
  }
}
