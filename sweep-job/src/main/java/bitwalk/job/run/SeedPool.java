package bitwalk.job.run;

import bitwalk.engine.stats.Tally;
import bitwalk.job.schedule.PointStatus;
import bitwalk.job.store.FolderSettings;
import bitwalk.job.store.Store;
import bitwalk.job.store.Stored;
import bitwalk.job.store.TallyReader;
import bitwalk.job.tables.PointResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/** On an executor, reads each point's stored tallies and adds up those of its seeds. */
record SeedPool(Broadcast<Store> store, FolderSettings settings)
    implements FlatMapFunction<Iterator<PointStatus>, PointResult> {

  @Override
  public Iterator<PointResult> call(Iterator<PointStatus> points) throws IOException {
    List<PointResult> results = new ArrayList<>();
    try (TallyReader reader = new TallyReader(store.value())) {
      while (points.hasNext()) {
        PointStatus point = points.next();
        results.add(new PointResult(pool(point, reader), point.seeds(), point.complete()));
      }
    }
    return results.iterator();
  }

  private Tally pool(PointStatus point, TallyReader reader) throws IOException {
    Tally pooled = null;
    for (Stored stored : point.tallies()) {
      pooled = pooled == null ? reader.read(stored) : pooled.merge(reader.read(stored));
    }
    return pooled == null ? Tally.empty(settings.experiment(point.point())) : pooled;
  }
}
