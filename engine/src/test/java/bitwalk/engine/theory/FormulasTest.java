package bitwalk.engine.theory;

import static bitwalk.engine.theory.Cases.assertRelative;

import bitwalk.engine.numerics.SpecialFunctions;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FormulasTest {
  @Test
  void theContinuumMIsTheIntegralOfItsProfile() {
    for (double lambda : new double[] {1e-4, 0.07, 0.08, 3}) {
      double sum = 0;
      for (double x = 0.0005; x < 70; x += 0.001) {
        sum += 2 * 0.001 * (1 - LineContinuum.density(x, 50, lambda, 0.5));
      }
      assertRelative(lambda, LineContinuum.global(50, lambda, 0.5), sum, 1e-7);
    }
  }

  @Test
  void aWeakSmearedSinkTakesInProportionToTheTimeSpentInside() {
    // A weak sink takes lambda times the time spent in the disc. To first order in lambda that is
    // the integral of 1 - exp(-y) (I_0(y) + I_1(y)) with y = l'^2 / 2t, here about y/2 - y^2/4.
    double rate = 1e-5;
    DoubleUnaryOperator m = new PlaneContinuum(rate).smearedSink();
    double area = Math.exp(0.5 - 2 * SpecialFunctions.EULER) / 2;
    double expected = 2 * rate / Math.PI * (Math.log(4) - area / 4 * (1 / 10.0 - 1 / 40.0));
    assertRelative("loss", m.applyAsDouble(10) - m.applyAsDouble(40), expected, 2e-4);
  }
}
