package bitwalk.engine.observable;

import bitwalk.engine.model.Point;
import bitwalk.engine.theory.lattice.CoverLaw;
import bitwalk.engine.theory.lattice.ExactValues;
import java.util.function.ToLongFunction;

/** min(T, t), where T is the first time by which every site has had an agent on it. */
record CoverTime(Point point) implements Definition {
  @Override
  public Source source() {
    return Source.COVER;
  }

  @Override
  public ToLongFunction<LatticeView> reader() {
    return LatticeView::coverTime;
  }

  @Override
  public boolean isCutOffAtT() {
    return true;
  }

  @Override
  public Scale scale() {
    return new Scale(0, 1, 1);
  }

  @Override
  public Bounds bounds() {
    return Bounds.CAPPED_COUNT;
  }

  @Override
  public double exactMean(ExactValues exact) {
    return CoverLaw.at(point, exact.t()).meanTime();
  }
}
