package dev.stackyard.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Adds a column to a file of five million rows. Our time is a whole process's. DuckDB's is that of
 * the query alone, on an open connection. It passes the columns on as text, which is its fastest
 * way. Its driver comes with the Maven profile {@code duckdb}.
 */
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 6, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class TableFiles extends Comparison {
  private static final Path INPUT = Processes.FOLDER.resolve("rows.csv");
  private static final Path OURS = Processes.FOLDER.resolve("ours.csv");
  private static final Path THEIRS = Processes.FOLDER.resolve("theirs.csv");

  private Connection connection;

  @Setup
  public void check() throws IOException, InterruptedException, SQLException {
    Processes.write("rows.csv", "a,b,c\n" + Tables.randomRows().repeat(50));
    connection = DriverManager.getConnection("jdbc:duckdb:");
    stackyard();
    duckDb();
    requireClose(Tables.lastColumn(THEIRS), Tables.lastColumn(OURS), 0);
  }

  @TearDown
  public void clean() throws IOException, SQLException {
    connection.close();
    for (Path file : List.of(INPUT, OURS, THEIRS)) {
      Files.delete(file);
    }
  }

  @Benchmark
  public void stackyard() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
                "./stackyard",
                "table",
                "-e",
                Tables.FORMULA,
                INPUT.toString(),
                "-o",
                OURS.toString())
            .inheritIO();
    builder.environment().put("JAVA_OPTS", "-Xmx128m");
    Processes.requireSuccess(builder.start());
  }

  @Benchmark
  public void duckDb() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY (SELECT *, sqrt(a::DOUBLE*a::DOUBLE + b::DOUBLE*b::DOUBLE)*c::DOUBLE AS result FROM read_csv('"
              + INPUT
              + "', header = true, auto_detect = false, columns = {a: 'TEXT', b: 'TEXT', c: 'TEXT'})) TO '"
              + THEIRS
              + "'");
    }
  }
}
