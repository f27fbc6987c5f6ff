package bitwalk.job.store;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Reads what {@link FrameWriter} wrote. No byte is handed on before its checksum is verified. */
final class FrameReader implements Closeable {
  private final Path path;
  private final long length;
  private final FSDataInputStream in;

  FrameReader(FileSystem fs, Path path) throws IOException {
    this.path = path;
    length = fs.getFileStatus(path).getLen();
    in = fs.open(path, Disk.BUFFER);
  }

  Protocol header() throws IOException {
    DataInputStream header = frameAt(0);
    if (header.available() == 0 || !header.readUTF().equals(FrameWriter.MAGIC)) {
      throw new IOException("it has no header");
    }
    ResultFolder.requireKnown(header.readInt(), Disk.display(path));
    return Codec.readProtocol(header);
  }

  /** Where the frame after the last one read begins. */
  long position() throws IOException {
    return in.getPos();
  }

  void requireEnd() throws IOException {
    if (position() != length) {
      throw new IOException("it goes on past its end");
    }
  }

  /** The frame's bytes; there are none in the frame that ends the file. */
  DataInputStream frameAt(long offset) throws IOException {
    try {
      long room = length - offset - 2L * Integer.BYTES;
      if (room < 0) {
        throw new IOException("it is cut short");
      }
      in.seek(offset);
      int size = in.readInt();
      if (size < 0 || size > room) {
        throw new IOException("it is cut short, or garbled at byte " + offset);
      }
      byte[] body = new byte[size];
      in.readFully(body);
      if (in.readInt() != FrameWriter.checksum(body)) {
        throw new IOException("the checksum fails at byte " + offset);
      }
      return new DataInputStream(new ByteArrayInputStream(body));
    } catch (FSError e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
