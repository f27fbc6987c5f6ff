package bitwalk.engine.observable;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Point;
import bitwalk.engine.theory.lattice.ExactValues;
import java.util.function.ToLongFunction;

/** M(t), the sum over the sites of the first spin less the present one. */
record GlobalMagnetization(Point point) implements Definition {
  @Override
  public Source source() {
    return Source.SPINS;
  }

  @Override
  public ToLongFunction<LatticeView> reader() {
    return LatticeView::downSpins;
  }

  @Override
  public Scale scale() {
    return new Scale(point.originSpin() - 1L, 2, 1);
  }

  @Override
  public Bounds bounds() {
    // A rare walk spares a long arc of a ring. In a larger d only a frozen lattice hides its gaps.
    boolean hidesLaggards = point.d() == 1 || !Couplings.canFlip(point.coupling(), -1);
    return point.isFinite() && hidesLaggards ? Bounds.CAPPED_COUNT : Bounds.COUNT;
  }

  @Override
  public double exactMean(ExactValues exact) {
    return exact.means().global();
  }

  @Override
  public double exactDisorderVariance(ExactValues exact) {
    return exact.disorderVariances().global();
  }
}
