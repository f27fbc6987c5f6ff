package bitwalk.job.run;

import bitwalk.engine.model.Point;
import bitwalk.job.store.Entry;

/** What a committed round did for one series. */
record Advance(Entry start, Entry end) {
  Point point() {
    return end.series().point();
  }

  long batches() {
    return end.batches() - start.batches();
  }

  double cpuSeconds() {
    return end.cpuSeconds() - start.cpuSeconds();
  }
}
