package bitwalk.engine.walk.line;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.observable.Layout;
import bitwalk.engine.walk.OddWorkloads;
import bitwalk.engine.walk.Workload;
import bitwalk.engine.walk.kernel.WalkSize;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HalvingPlanTest {
  /** The estimates behind them steer the random numbers, so they must never change. */
  @Test
  void theFloorsAndTheShortestHalvedIntervalAreThoseOfTheRelease() {
    List<Long> numbers = new ArrayList<>();
    for (Workload odd : OddWorkloads.stream(2).limit(200).toList()) {
      WalkSize walk = new WalkSize(new Workload("d=1 t=1e15 " + odd.settings()).experiment());
      HalvingPlan plan = new HalvingPlan(walk.point().coupling());
      boolean parity =
          LineParityKernel.suits(
              walk.point(), new Layout(walk.plan()).needsDepartures(walk.point()));
      numbers.add(LineCost.crossover(walk, plan, parity));
      for (int size = HalvingPlan.size(8192); size <= HalvingPlan.size(1L << 50); size++) {
        numbers.add(plan.choice(size).floor());
      }
    }
    assertThat(numbers.hashCode()).isEqualTo(2078187628);
  }
}
