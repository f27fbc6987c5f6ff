package bitwalk.job.run;

import bitwalk.engine.stats.Tally;
import bitwalk.engine.walk.Engine;
import bitwalk.job.store.Stored;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** One round as one Spark job: batch ranges, their tallies, and the files that hold them. */
final class RoundJob {
  /** With more tasks than this, the tallies of one point are merged in two levels. */
  private static final int FAN_IN = 256;

  private RoundJob() {}

  /** The job's result says where the new tallies are. The tallies never reach the driver. */
  static JavaRDD<Stored> of(
      JavaSparkContext spark,
      List<Step> steps,
      List<List<Slice>> tasks,
      Shards shards,
      ShardWriter writer) {
    JavaPairRDD<Slice.Key, Tally> tallies =
        spark
            .parallelize(tasks, Math.max(1, tasks.size()))
            .flatMap(List::iterator)
            .mapToPair(slice -> new Tuple2<>(slice.key(), Engine.simulate(slice.range())));
    if (tasks.size() > FAN_IN) {
      tallies = mergeNeighbours(tallies, (int) Math.sqrt(tasks.size()));
    }
    return spark
        .parallelize(shards.deal(steps), shards.numPartitions())
        .zipPartitions(
            tallies.reduceByKey(shards, Tally::merge),
            (own, fresh) ->
                writer.write(shards.first(TaskContext.getPartitionId()), own.next(), fresh));
  }

  /** Spares the one task that writes a point from merging a tally from every core. */
  private static JavaPairRDD<Slice.Key, Tally> mergeNeighbours(
      JavaPairRDD<Slice.Key, Tally> tallies, int groups) {
    return tallies
        .mapToPair(
            tally -> {
              int group = TaskContext.getPartitionId() / groups;
              return new Tuple2<>(new Tuple2<>(tally._1(), group), tally._2());
            })
        .reduceByKey(Tally::merge, groups)
        .mapToPair(tally -> new Tuple2<>(tally._1()._1(), tally._2()));
  }
}
