package bitwalk.job.tables;

import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import java.io.Serializable;
import java.util.OptionalDouble;

/** One point's theory. The engine offers none yet, so these columns are null. */
record Prediction(Point point, double efficacyLimit) implements Serializable {
  static Prediction of(Point point, Measurements measurements) {
    return new Prediction(point, Double.NaN);
  }

  OptionalDouble exact(Quantity quantity, int timeIndex) {
    return OptionalDouble.empty();
  }

  void write(Table table, Rows rows) {}
}
