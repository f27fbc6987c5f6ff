package bitwalk.engine.walk.random;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Wider views of a byte array, little-endian on every processor. Kernels draw words into such a
 * buffer in one loop and take them apart in another: two small loops keep their variables in
 * registers where one large loop spills them, which costs a factor of two.
 */
public final class Bytes {
  /** The lowest and the highest bit of each byte of a word. */
  public static final long ONES = 0x0101010101010101L;

  public static final long TOPS = ONES << 7;

  private static final VarHandle LONGS = view(long[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle CHARS = view(char[].class);

  private Bytes() {}

  private static VarHandle view(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.LITTLE_ENDIAN);
  }

  public static void putLong(byte[] bytes, int offset, long value) {
    LONGS.set(bytes, offset, value);
  }

  public static long getLong(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void putInt(byte[] bytes, int offset, int value) {
    INTS.set(bytes, offset, value);
  }

  public static int getInt(byte[] bytes, int offset) {
    return (int) INTS.get(bytes, offset);
  }

  public static char getChar(byte[] bytes, int offset) {
    return (char) CHARS.get(bytes, offset);
  }

  /** Packs the top bits of a word's eight bytes into one byte. */
  public static long topBits(long word) {
    return ((word & TOPS) * 0x0002040810204081L) >>> 56;
  }

  /** Randomizes a range of bytes, rounded up to whole words. */
  public static void randomize(byte[] bytes, int from, int to, XoShiRo256PlusPlus random) {
    for (int offset = from; offset < to; offset += 8) {
      putLong(bytes, offset, random.next());
    }
  }
}
