package bitwalk.engine.stats;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Quantity;
import java.util.List;
import java.util.Objects;

/**
 * Numbers the (quantity, time) pairs of a measurement plan: cell = quantity * times + time. The
 * profile comes last and keeps no block sums, so the cells that do are the first ones.
 */
final class Layout {
  private final Measurements plan;
  private final List<Quantity> quantities;
  private final int times;

  Layout(Measurements plan) {
    this.plan = plan;
    quantities = plan.quantities();
    times = plan.times().size();
  }

  int cells() {
    return Math.multiplyExact(quantities.size(), times);
  }

  int blockedCells() {
    return blockedQuantities() * times;
  }

  private int blockedQuantities() {
    int radius = plan.profileRadius();
    return quantities.size() - (radius == 0 ? 0 : 2 * radius + 1);
  }

  boolean hasHistogram(int cell) {
    return plan.histograms().contains(quantities.get(cell / times).observable());
  }

  int cell(Quantity quantity, int timeIndex) {
    int index =
        quantity instanceof Quantity.Profile site
            ? blockedQuantities() + plan.profileRadius() + site.x()
            : quantities.indexOf(quantity);
    if (index < 0 || index >= quantities.size() || !quantities.get(index).equals(quantity)) {
      throw new IllegalArgumentException(quantity + " was not measured");
    }
    return index * times + Objects.checkIndex(timeIndex, times);
  }
}
