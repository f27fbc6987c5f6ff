package bitwalk.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.stats.Tally;
import bitwalk.engine.theory.ExactMeans;
import bitwalk.engine.walk.Engine;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A field that a record has gained since is read as 0, false or null: that must be its default. */
class SavedObjectsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void whatAnEarlierReleaseSerializedLoadsWhole(int format)
      throws IOException, ClassNotFoundException {
    String file = "/serialized/format-" + format + ".ser";
    try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream(file))) {
      assertThat(in.readObject()).isEqualTo(SavedObjects.values(format));

      Tally tally = (Tally) in.readObject();
      assertThat(SavedObjects.readings(tally)).isEqualTo(in.readObject());
      Tally more = Engine.simulate(new BatchRange(SavedObjects.experiment(format), 7, 3, 5));
      assertThat(tally.merge(more).batches()).isEqualTo(5);

      assertThat(SavedObjects.means((ExactMeans) in.readObject()))
          .containsExactly((double[]) in.readObject(), within(1e-12));
    }
  }
}
