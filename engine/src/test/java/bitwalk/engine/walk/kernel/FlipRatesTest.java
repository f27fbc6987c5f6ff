package bitwalk.engine.walk.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.walk.Workload;
import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.Streams;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlipRatesTest {
  @ParameterizedTest
  @ValueSource(strings = {"uniform", "beta:0.05,0.5", "beta:300,300", "choice:0,0.3,1"})
  void aQuenchedTossIsHeadsJustIfItsDrawIsBelowTheSitesRate(String law) {
    Coupling coupling = new Workload("q=" + law).experiment().point().coupling();
    Disorder disorder = new Disorder(1, Couplings.disorder(coupling).orElseThrow());
    FlipRates rates = new FlipRates(coupling, disorder);
    LongStream wrong =
        LongStream.range(0, 200_000)
            .filter(
                code -> {
                  long draw = Streams.mix(~code);
                  boolean below = Streams.unit(draw) < disorder.rate(code);
                  return below != (rates.toss(code, 0, draw) == 1);
                });
    assertThat(wrong).isEmpty();
  }
}
