package bitwalk.engine.walk.line;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.walk.kernel.SiteLaw;
import bitwalk.engine.walk.random.Disorder;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SiteKindsTest {
  @Test
  void keptKindsAreThoseOfTheHashWhereverAWalkStraysAndInEveryBatch() {
    Disorder disorder = new Disorder(1, new RateDistribution.Uniform(0, 1));
    SiteKinds kinds = new SiteKinds(disorder);
    SplittableRandom random = new SplittableRandom(1);
    int first = 0;
    for (int run = 0; run < 400; run++) {
      if (run % 50 == 0) {
        disorder.select(run / 50);
      }
      first += random.nextInt(-20_000, 20_000);
      byte[] expected = new byte[random.nextInt(2, 40_000)];
      for (int i = 1; i < expected.length; i++) {
        expected[i] = (byte) SiteLaw.kind(disorder.key((first + i - 1) * Disorder.stride(0)));
      }
      byte[] copied = new byte[expected.length];
      kinds.copy(first, first + copied.length - 2, copied, 1);
      assertThat(copied).isEqualTo(expected);
    }
  }
}
