package bitwalk.engine.walk;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class PieceCounterTest {
  /** The build starts the tests with the Vector API. */
  @Property(tries = 200, seed = "1")
  void theVectorLoopAndItsScalarTwinGiveTheSameBits(@ForAll @Size(max = 500) byte[] steps) {
    assertThat(PieceCounter.FASTEST.getClass()).isNotEqualTo(PieceCounter.class);
    long[] vector = new long[8100];
    long[] scalar = new long[8100];

    int end = PieceCounter.FASTEST.count(vector, 4050, steps, 0, steps.length);

    assertThat(end).isEqualTo(new PieceCounter().count(scalar, 4050, steps, 0, steps.length));
    assertThat(vector).isEqualTo(scalar);
  }
}
