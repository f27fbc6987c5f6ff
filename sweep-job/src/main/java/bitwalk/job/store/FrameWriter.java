package bitwalk.job.store;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * Writes a store file: a header frame, a frame for each entry, and an empty frame that ends it. A
 * frame is its length, its bytes, and the CRC-32C of both.
 */
final class FrameWriter {
  private final DataOutput out;
  private long position;

  FrameWriter(DataOutput out, FolderSettings settings) throws IOException {
    this.out = out;
    frame(
        header -> {
          header.writeUTF(Format.MAGIC);
          header.writeInt(Format.NEWEST);
          Codec.write(header, settings);
        });
  }

  /** Returns the offset of the new frame. */
  long add(Entry entry, Codec.Encoder<DataOutput> payload) throws IOException {
    return frame(
        body -> {
          Codec.write(body, entry);
          payload.write(body);
        });
  }

  void end() throws IOException {
    frame(body -> {});
  }

  static int checksum(byte[] body) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(body.length).array());
    crc.update(body);
    return (int) crc.getValue();
  }

  private long frame(Codec.Encoder<DataOutput> content) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    content.write(new DataOutputStream(buffer));
    byte[] body = buffer.toByteArray();
    out.writeInt(body.length);
    out.write(body);
    out.writeInt(checksum(body));
    long offset = position;
    position += body.length + 2L * Integer.BYTES;
    return offset;
  }
}
