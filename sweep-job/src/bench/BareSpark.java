import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** The floor for startup.sh: Spark starts, shuffles four numbers and stops. It writes nothing. */
public final class BareSpark {
  private BareSpark() {}

  public static void main(String[] args) {
    SparkConf conf =
        new SparkConf().setMaster("local[*]").setAppName("bare").set("spark.ui.enabled", "false");
    try (JavaSparkContext spark = new JavaSparkContext(conf.set("spark.log.level", "OFF"))) {
      System.out.println(
          spark
              .parallelize(List.of(1, 2, 3, 4))
              .mapToPair(n -> new Tuple2<>(n % 2, n))
              .reduceByKey(Integer::sum)
              .collect());
    }
  }
}
