package bitwalk.job.tables;

import bitwalk.job.schedule.PointStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The batches of each point over all seeds, by the point's id: in the store, or in the tables. */
public record BatchCounts(Map<String, Long> ofPoint) {
  public static final BatchCounts NONE = new BatchCounts(Map.of());

  public static BatchCounts of(List<PointStatus> points) {
    return new BatchCounts(
        points.stream().collect(Collectors.toMap(each -> each.point().id(), PointStatus::batches)));
  }

  /** Whether some point has more batches in {@code other}. */
  public boolean isBehind(BatchCounts other) {
    return other.ofPoint.entrySet().stream()
        .anyMatch(point -> point.getValue() > ofPoint.getOrDefault(point.getKey(), 0L));
  }

  /** Whether this has every batch of {@code other}, and also its points that have none. */
  public boolean covers(BatchCounts other) {
    return !isBehind(other) && ofPoint.keySet().containsAll(other.ofPoint.keySet());
  }

  public long total() {
    return ofPoint.values().stream().mapToLong(Long::longValue).sum();
  }
}
