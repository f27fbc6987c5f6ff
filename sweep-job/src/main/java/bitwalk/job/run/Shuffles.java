package bitwalk.job.run;

import bitwalk.engine.stats.Tally;
import bitwalk.job.schedule.Shards;
import bitwalk.job.schedule.Slice;
import java.io.Serializable;
import java.util.function.ToIntFunction;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Where a round's tallies go to be merged. */
final class Shuffles {
  /** With more tasks than this, the tallies of one point are merged in two levels. */
  static final int FAN_IN = 256;

  private Shuffles() {}

  /** Sends each tally to the task that writes its increment. */
  static Partitioner toShards(Shards shards) {
    return by(shards.count(), key -> shards.shardOf(((Slice.Key) key).increment()));
  }

  /**
   * If there are many tasks, merges the tallies of n of them in sqrt(n) groups. That spares the one
   * task that writes a point from merging a tally from every core.
   */
  static JavaPairRDD<Slice.Key, Tally> mergeNeighbours(JavaPairRDD<Slice.Key, Tally> tallies) {
    if (tallies.getNumPartitions() <= FAN_IN) {
      return tallies;
    }
    int side = (int) Math.ceil(Math.sqrt(tallies.getNumPartitions()));
    return tallies
        .mapToPair(
            tally ->
                new Tuple2<>(
                    new Grouped(TaskContext.getPartitionId() / side, tally._1()), tally._2()))
        .reduceByKey(by(side, key -> ((Grouped) key).group()), Tally::merge)
        .mapToPair(tally -> new Tuple2<>(tally._1().key(), tally._2()));
  }

  private record Grouped(int group, Slice.Key key) implements Serializable {}

  private interface Route extends ToIntFunction<Object>, Serializable {}

  private static Partitioner by(int count, Route route) {
    return new Partitioner() {
      private static final long serialVersionUID = 1;

      @Override
      public int numPartitions() {
        return count;
      }

      @Override
      public int getPartition(Object key) {
        return route.applyAsInt(key);
      }
    };
  }
}
