package bitwalk.engine.walk;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.walk.kernel.IntervalKernel;
import bitwalk.engine.walk.kernel.KernelType;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.line.LineCountKernel;
import bitwalk.engine.walk.line.LineParityKernel;
import bitwalk.engine.walk.line.RingKernel;
import bitwalk.engine.walk.plane.PlaneCountKernel;
import bitwalk.engine.walk.plane.PlaneParityKernel;
import bitwalk.engine.walk.plane.PlaneTorusKernel;
import bitwalk.engine.walk.random.Streams;
import bitwalk.engine.walk.tile.TileKernel;
import bitwalk.engine.walk.torus.TorusStepKernel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Site-by-site checks on paths that chance would never draw: straight runs through every window and
 * tile edge, and endless returns to one site, which fill the counters fastest.
 */
class KernelPathTest {
  private static final int[] INTERVALS = {1, 3, 31, 32, 33, 63, 64, 65, 700, 4096, 10_001};

  private static final int[] SIDES = {2, 3, 12, 63, 64, 65};

  /** Each is repeated for ever as the random stream. */
  static LongStream words() {
    long[] extremes = {
      0,
      -1,
      0x5555555555555555L,
      0xaaaaaaaaaaaaaaaaL,
      0x3333333333333333L,
      0x6666666666666666L,
      0xffffffffL,
      0xffffffff00000000L,
      0xffff0000ffffL,
      1,
      Long.MIN_VALUE,
      Long.MAX_VALUE
    };
    return LongStream.concat(LongStream.of(extremes), LongStream.range(1, 9).map(Streams::mix));
  }

  @ParameterizedTest
  @MethodSource("words")
  void lineKernelsFlipEachSiteOnceForEachDeparture(long word) {
    IntFunction<int[]> moves = step -> new int[] {bit(word, step) * 2 - 1};
    for (KernelType type : List.of(LineParityKernel.TYPE, LineCountKernel.TYPE)) {
      follow(type, "d=1", word, moves);
    }
    for (int side : SIDES) {
      follow(RingKernel.TYPE, "d=1 L=" + side, word, moves);
    }
  }

  @ParameterizedTest
  @MethodSource("words")
  void planeKernelsFlipEachSiteOnceForEachDeparture(long word) {
    IntFunction<int[]> moves =
        step -> {
          int u = bit(word, 2 * step);
          int v = bit(word, 2 * step + 1);
          return new int[] {u + v - 1, u - v};
        };
    follow(PlaneParityKernel.TYPE, "d=2", word, moves);
    for (int side : SIDES) {
      // This kernel's u and v are the other way round.
      follow(
          PlaneTorusKernel.TYPE,
          "d=2 L=" + side,
          word,
          step -> new int[] {moves.apply(step)[0], -moves.apply(step)[1]});
    }
    // A closed loop returns more often than the counting kernel's bytes hold, and than chance can.
    long uSteps = 0x5555555555555555L;
    if (Long.bitCount(word & uSteps) != 16 || Long.bitCount(word & ~uSteps) != 16) {
      follow(PlaneCountKernel.TYPE, "d=2", word, moves);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theStepKernelsFlipEachSiteOnceForEachDeparture(int d) {
    for (long word : LongStream.range(1, 7).map(Streams::mix).map(w -> w | 1L << 40).toArray()) {
      int[] directions = new int[16];
      long fraction = word;
      for (int i = 0; i < directions.length; i++) {
        fraction = (fraction & (1L << 60) - 1) * 2 * d;
        directions[i] = (int) (fraction >>> 60);
      }
      if ((fraction & (1L << 60) - 1) >= Math.pow(2 * d, 16)) {
        IntFunction<int[]> moves =
            step -> {
              int[] move = new int[d];
              move[directions[step % 16] / 2] = 1 - 2 * (directions[step % 16] % 2);
              return move;
            };
        follow(TileKernel.TYPE, "d=" + d, word, moves);
        for (int side : d <= 3 ? new int[] {2, 3, 64, 65} : new int[] {2, 5}) {
          follow(TorusStepKernel.TYPE, "d=" + d + " L=" + side, word, moves);
        }
      }
    }
  }

  private static int bit(long word, int index) {
    return (int) (word >>> index) & 1;
  }

  /** Walks the path by hand beside the kernel, twice, so that the reset is checked too. */
  private static void follow(KernelType type, String lattice, long word, IntFunction<int[]> moves) {
    boolean counts = !List.of(LineParityKernel.TYPE, PlaneTorusKernel.TYPE).contains(type);
    Walk walk = new Walk(new Workload(lattice + (counts ? " field=1" : "")).experiment());
    int d = walk.point().d();
    int side = (int) Math.min(walk.point().side(), 40_001);
    IntervalKernel kernel = (IntervalKernel) type.create(walk, null);
    XoShiRo256PlusPlus stream =
        new XoShiRo256PlusPlus(1, 2, 3, 4) {
          @Override
          public long next() {
            return word;
          }
        };
    for (int realization = 0; realization < 2; realization++) {
      kernel.reset();
      List<Integer> origin = Collections.nCopies(d, 0);
      List<Integer> site = origin;
      Set<List<Integer>> down = new HashSet<>();
      long departures = 0;
      for (int interval : INTERVALS) {
        kernel.advance(interval, stream);
        for (int step = 0; step < interval; step++) {
          departures += site.equals(origin) ? 1 : 0;
          if (!down.remove(site)) {
            down.add(site);
          }
          // Taken one by one, each step draws a new word and so repeats the first.
          boolean oneByOne =
              type.equals(LineCountKernel.TYPE) && interval <= LineCountKernel.FEW_STEPS;
          site = moved(site, moves.apply(oneByOne ? 0 : step), walk.point().isFinite() ? side : 0);
        }
        assertThat(kernel.downSpins())
            .as("%s after %d", type.name(), interval)
            .isEqualTo(down.size());
      }
      assertThat(down)
          .allMatch(at -> kernel.downSpins(at.stream().mapToInt(x -> x).toArray(), 1) == 1);
      int[] farLeft = new int[d];
      farLeft[0] = -20_000;
      assertThat(kernel.downSpins(farLeft, side))
          .isEqualTo(down.stream().filter(at -> at.stream().skip(1).allMatch(x -> x == 0)).count());
      if (counts) {
        assertThat(kernel.originDepartures()).isEqualTo(departures);
      }
    }
  }

  private static List<Integer> moved(List<Integer> site, int[] move, int side) {
    List<Integer> next = new ArrayList<>(site);
    for (int axis = 0; axis < move.length; axis++) {
      int x = site.get(axis) + move[axis];
      next.set(axis, side == 0 ? x : Math.floorMod(x, side));
    }
    return next;
  }
}
