package bitwalk.engine.walk.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LineTest {
  private static final int REACH = 4096;

  @Test
  void theDownSpinsAreCountedRightWhereverTheFlipsFall() {
    SplittableRandom random = new SplittableRandom(1);
    Line line = new Line();
    for (int walk = 0; walk < 50; walk++) {
      line.reset(walk % 2);
      BitSet down = new BitSet();
      down.set(REACH, walk % 2 == 1);
      for (int turn = 0; turn < 60; turn++) {
        int site = random.nextInt(-3000, 3000) >> (walk % 5);
        if (random.nextBoolean()) {
          line.flip(site, -1);
        } else {
          line.makeRoom(site - random.nextInt(1000), site + random.nextInt(1000));
          line.flipWord(site >> 6, -1);
          site &= -64;
        }
        down.flip(REACH + site, REACH + site + 64);
        if (random.nextInt(3) == 0) {
          assertThat(line.downSpins()).isEqualTo(down.cardinality());
        }
      }
      assertThat(line.downSpins(-1_000_000_000, 2_000_000_000)).isEqualTo(down.cardinality());
      assertThat(line.downSpins(-70, 201))
          .isEqualTo(down.get(REACH - 70, REACH + 131).cardinality());
    }
  }
}
