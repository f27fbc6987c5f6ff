package bitwalk.engine.walk;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Loaded by name, so that the engine also runs on a JVM without the Vector API. */
final class VectorPieceCounter extends PieceCounter {
  private static final VectorSpecies<Long> PAIR = LongVector.SPECIES_128;

  VectorPieceCounter() {
    if (LongVector.SPECIES_PREFERRED.length() < PAIR.length()) {
      throw new UnsupportedOperationException("this processor would only emulate the vectors");
    }
  }

  @Override
  int count(long[] counts, int start, byte[] steps, int from, int to) {
    int y = start;
    for (int i = from; i < to; i++) {
      int piece = steps[i] & 255;
      LongVector.fromArray(PAIR, counts, y)
          .add(LongVector.fromArray(PAIR, COUNTS, 512 + 2 * piece))
          .intoArray(counts, y);
      y += MOVES[piece];
    }
    return y;
  }
}
