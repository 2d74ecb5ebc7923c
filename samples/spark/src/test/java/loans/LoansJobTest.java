package loans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /** Spark's CSV reader gives strings unless it is told otherwise. */
  @ParameterizedTest
  @CsvSource({
    "true, ' 1e2 '",
    "true, -INF",
    "true, 1.5d",
    "true, nan",
    "false, twelve",
    "false, ''",
    "false, 7"
  })
  void aStringIsReadAsSparksOwnFunctionsReadIt(boolean isAnsi, String text) {
    FinanceSpark.register(spark);
    spark.conf().set("spark.sql.ansi.enabled", isAnsi);
    Row row =
        spark
            .createDataset(List.of(text), Encoders.STRING())
            .repartition(2)
            .selectExpr("futureValue(value, 0, 1)", "pow(value, 1)")
            .head();
    assertThat(row.get(0)).isEqualTo(row.get(1));
  }

  @Test
  void inAnsiModeAStringThatIsNoNumberFails() {
    FinanceSpark.register(spark);
    spark.conf().set("spark.sql.ansi.enabled", true);
    assertThatThrownBy(() -> spark.sql("SELECT futureValue('twelve', 0, 1)").head())
        .hasStackTraceContaining("'twelve' cannot be cast");
  }

  @Test
  void declaredTypesAreTheColumnsTypes() {
    FinanceSpark.register(spark);
    assertThat(spark.sql("SELECT isLongTerm('30', true), isLongTerm(3, 'no')").head())
        .isEqualTo(RowFactory.create(true, false));
  }

  private static double[] column(List<Row> rows, int index) {
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }
}
