package loans;

import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Adds each loan's monthly payment to a table. The build compiles {@code FinanceSpark} from talc.
 */
public final class LoansJob {
  private LoansJob() {}

  /** Takes a CSV file with the columns principal, rate and years, and a folder to write. */
  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("usage: LoansJob IN.csv OUT-FOLDER");
      System.exit(2);
    }
    SparkSession spark = start();
    try {
      Dataset<Row> loans =
          spark.read().option("header", true).option("inferSchema", true).csv(arguments[0]);
      withPayments(loans).write().option("header", true).csv(arguments[1]);
    } finally {
      spark.stop();
    }
  }

  /** Runs on this machine alone, unless {@code spark-submit} has named a master. */
  static SparkSession start() {
    SparkConf conf = new SparkConf().setAppName("loans");
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[2]")
          .set("spark.driver.host", "127.0.0.1")
          .set("spark.driver.bindAddress", "127.0.0.1")
          .set("spark.ui.enabled", "false");
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  static Dataset<Row> withPayments(Dataset<Row> loans) {
    FinanceSpark.register(loans.sparkSession());
    return loans.selectExpr("*", "payment(principal, rate / 12, years * 12) AS monthly");
  }
}
