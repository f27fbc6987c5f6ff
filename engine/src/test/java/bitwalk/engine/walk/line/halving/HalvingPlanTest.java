package bitwalk.engine.walk.line.halving;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.walk.OddWorkloads;
import bitwalk.engine.walk.Workload;
import bitwalk.engine.walk.kernel.Walk;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HalvingPlanTest {
  /** The estimates behind them steer the random numbers, so they must never change. */
  @Test
  void theFloorsAndTheShortestHalvedIntervalAreThoseOfTheRelease() {
    List<Long> numbers = new ArrayList<>();
    for (Workload odd : OddWorkloads.stream(2).limit(200).toList()) {
      Walk walk = new Walk(new Workload("d=1 t=1e15 " + odd.settings()).experiment());
      HalvingPlan plan = new HalvingPlan(walk);
      numbers.add(plan.fewestJumps());
      for (int size = HalvingPlan.size(8192); size <= HalvingPlan.size(1L << 50); size++) {
        numbers.add(plan.floor(size));
      }
    }
    assertThat(numbers.hashCode()).isEqualTo(2078187628);
  }
}
