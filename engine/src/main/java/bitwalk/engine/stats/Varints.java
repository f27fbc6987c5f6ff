package bitwalk.engine.stats;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;

/** Unsigned LEB128 numbers in a byte array: seven bits a byte, the lowest first. */
final class Varints {
  private Varints() {}

  static final class Writer {
    private byte[] bytes = new byte[4096];
    private int size;

    void put(long value) {
      if (bytes.length - size < 10) {
        bytes = Arrays.copyOf(bytes, Math.addExact(size, size / 2));
      }
      long rest = value;
      for (; rest >>> 7 != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    /** Zigzag coding, which keeps small negative numbers short. */
    void putSigned(long value) {
      put(value << 1 ^ value >> 63);
    }

    byte[] toBytes() {
      return Arrays.copyOf(bytes, size);
    }
  }

  static final class Reader {
    private final byte[] bytes;
    private int next;

    Reader(byte[] bytes) {
      this.bytes = bytes;
    }

    long get() throws IOException {
      long value = 0;
      for (int shift = 0; next < bytes.length; shift += 7) {
        long group = bytes[next++];
        value |= (group & 0x7f) << shift;
        if (group >= 0) {
          return value;
        }
      }
      throw new EOFException("the tally is cut short");
    }

    long getSigned() throws IOException {
      long zigzag = get();
      return zigzag >>> 1 ^ -(zigzag & 1);
    }

    /** A count of items to come. Each takes a byte or more, which bounds what is allocated. */
    int getCount() throws IOException {
      long count = get();
      if (count < 0 || count > bytes.length - next) {
        throw new EOFException("the tally is cut short");
      }
      return (int) count;
    }

    boolean atEnd() {
      return next == bytes.length;
    }
  }
}
