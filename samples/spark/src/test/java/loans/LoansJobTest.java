package loans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LoansJobTest {
  private static SparkSession spark;

  @BeforeAll
  static void startSpark() {
    spark = LoansJob.start();
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void agreesWithEvalColumns() {
    Dataset<Row> loans =
        spark
            .range(20_000)
            .selectExpr(
                "1000 + id * 7 AS principal",
                "id % 90 / 1000 AS rate",
                "CAST(1 + id % 30 AS INT) AS years");
    List<Row> rows = LoansJob.withPayments(loans).collectAsList();

    double[] expected = new double[20_000];
    Stackyard.of(Dialect.TALC)
        .withLibrary(Path.of("src/main/stackyard/loans/finance.talc"))
        .formula("PAYMENT(principal, rate/12, years*12)")
        .evalColumns(expected, column(rows, 0), column(rows, 1), column(rows, 2));
    assertThat(column(rows, 3)).containsExactly(expected);
  }

  /** This is the method that PySpark's {@code registerJavaFunction} calls. */
  @Test
  void oneFunctionCanBeRegisteredByNameAndPassesNullOn() {
    spark.udf().registerJava("grown", "loans.FinanceSpark$futureValue", null);
    Row row = spark.sql("SELECT grown(100, 0.1, 2), grown(100, CAST(NULL AS DOUBLE), 2)").head();
    assertThat(row.getDouble(0)).isCloseTo(121, within(1e-12));
    assertThat(row.isNullAt(1)).isTrue();
  }

  private static double[] column(List<Row> rows, int index) {
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }
}
