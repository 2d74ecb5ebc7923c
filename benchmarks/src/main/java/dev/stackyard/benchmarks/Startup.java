package dev.stackyard.benchmarks;

import java.io.IOException;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;

/** Whole processes that run a small program, beside a jar that only prints the answer. */
@Fork(1)
@Measurement(iterations = 10, time = 1)
public class Startup extends Comparison {
  private static final String ANSWER = "671.462947\n";

  private String source = "";
  private final String compiledJar = Processes.FOLDER.resolve("small.jar").toString();
  private final String plainJar = Processes.FOLDER.resolve("plain.jar").toString();

  @Setup
  public void build() throws IOException, InterruptedException {
    source = Processes.write("small.rpn", "0 100 [ i sqr + ] .");
    Processes.run("./stackyard", "compile", source, "-o", compiledJar);
    String plain =
        Processes.write(
            "Plain.java",
            "class Plain { public static void main(String[] a) { System.out.println(\""
                + ANSWER.strip()
                + "\"); } }");
    tool("javac", plain);
    tool("jar", "cfe", plainJar, "Plain", "-C", Processes.FOLDER.toString(), "Plain.class");
    if (!Stream.of(jar(), launcher(), java()).allMatch(ANSWER::equals)) {
      throw new IllegalStateException("the sides disagree");
    }
  }

  private static void tool(String name, String... arguments) {
    if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments) != 0) {
      throw new IllegalStateException(name + " failed");
    }
  }

  @Benchmark
  public String jar() throws IOException, InterruptedException {
    return Processes.run(Processes.JAVA, "-jar", compiledJar);
  }

  @Benchmark
  public String launcher() throws IOException, InterruptedException {
    return Processes.run("./stackyard", "run", source);
  }

  @Benchmark
  public String java() throws IOException, InterruptedException {
    return Processes.run(Processes.JAVA, "-jar", plainJar);
  }
}
