package bitwalk.engine.model;

import java.io.Serializable;

/** One number measured in each realization at each measuring time. */
public sealed interface Quantity extends Serializable {
  Observable observable();

  /** M(t). */
  record Global() implements Quantity {
    @Override
    public Observable observable() {
      return Observable.GLOBAL_MAGNETIZATION;
    }
  }

  /** The origin's spin. */
  record Origin() implements Quantity {
    @Override
    public Observable observable() {
      return Observable.ORIGIN_MAGNETIZATION;
    }
  }

  /** K(t). */
  record Departures() implements Quantity {
    @Override
    public Observable observable() {
      return Observable.ORIGIN_DEPARTURES;
    }
  }

  /** The mean spin of a patch. */
  record PatchMean(Patch patch) implements Quantity {
    @Override
    public Observable observable() {
      return Observable.PATCH_MAGNETIZATION;
    }
  }

  /** The spin at (x, 0, ...). */
  record Profile(int x) implements Quantity {
    @Override
    public Observable observable() {
      return Observable.PROFILE;
    }
  }
}
