package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.cli.bench.Doubt;
import dev.stackyard.compiler.cli.bench.Job;
import dev.stackyard.compiler.cli.bench.Jobs;
import dev.stackyard.compiler.cli.bench.Scoreboard;
import dev.stackyard.compiler.cli.bench.Session;
import dev.stackyard.compiler.cli.io.AtomicFile;
import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Time programs with JMH, and compare them.",
    footer = {
      "stackyard bench geometry.pol --call 'hyp 3 4'",
      "stackyard bench -d rpn --set x=2 -e 'x 99 [ sin ]' -e 'x 99 [ cos ]'"
    },
    sortOptions = false)
final class BenchCommand extends Subcommand {
  private static final int MAX_LABEL = 60;

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "Sources or jars, each timed apart.")
  List<String> files = new ArrayList<>();

  @Option(names = "-e", paramLabel = "TEXT", description = "A program itself.")
  List<String> texts = new ArrayList<>();

  @Mixin final DialectOption dialect = new DialectOption();

  @Option(
      names = "--call",
      paramLabel = "'NAME ARG...'",
      description = "Time a definition; give it again to compare several.")
  List<String> calls = new ArrayList<>();

  @Option(names = "--time", paramLabel = "SECONDS", description = "How long to spend on each (5).")
  double seconds = 5;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also write the results as JMH does.")
  @Nullable String json;

  @Mixin final MachineOptions machineOptions = new MachineOptions();

  @Override
  int execute() throws IOException {
    if (files.isEmpty() == texts.isEmpty()) {
      throw new UsageError("give either FILEs or -e TEXTs");
    } else if (!(seconds > 0 && seconds <= TimeUnit.DAYS.toSeconds(1))) {
      throw new UsageError("--time must be more than 0 seconds, and at most a day");
    } else if (json != null) {
      checkOutput("--json", json, files);
    }
    List<Job> jobs = new ArrayList<>();
    for (String file : files) {
      addJobs(file, SingleSource.ofFile(file, dialect.language, this), jobs);
    }
    for (int i = 0; i < texts.size(); i++) {
      String name = texts.size() == 1 ? "<text>" : "<text " + (i + 1) + ">";
      addJobs(
          texts.get(i),
          SingleSource.ofText(new Source(name, texts.get(i)), dialect.language, this),
          jobs);
    }
    time(jobs);
    return 0;
  }

  private void addJobs(String name, Project compiled, List<Job> jobs) {
    Project project =
        new Project(
            compiled.files(),
            compiled.libraries(),
            compiled.inputs(),
            codeOptions().over(compiled.options()),
            compiled.isSealed());
    Map<String, Double> inputs = new LinkedHashMap<>(project.inputs());
    inputs.putAll(inputs());
    State state = State.of(machineOptions.configure(new Machine(), inputs, reporter));
    Job.Setting setting =
        new Job.Setting(inputs, state.fullPrecision, machineOptions.seed, state.stackLimit);
    for (int i = 0; i < Math.max(1, calls.size()); i++) {
      String call = calls.isEmpty() ? null : calls.get(i);
      Problems problems = new Problems();
      jobs.add(
          Jobs.of(
              label(name) + (call == null ? "" : ": " + label(call)),
              project,
              call,
              setting,
              problems));
      reporter.report(problems.all());
    }
  }

  private void time(List<Job> jobs) throws IOException {
    boolean showsProgress =
        environment.terminals().contains(Environment.Channel.ERR) && !environment.isDumb();
    List<String> flags =
        Stream.of(environment.variables().getOrDefault("JAVA_OPTS", "").split("\\s+", 0))
            .filter(flag -> !flag.isEmpty())
            .toList();
    try (Session session = new Session()) {
      for (Job job : jobs) {
        session.add(job);
      }
      List<Session.Measurement> results =
          session.run(
              seconds, flags, showsProgress ? reporter::status : text -> {}, reporter::warning);
      reporter.print(Scoreboard.of(jobs.stream().map(Job::label).toList(), results));
      for (int i = 0; i < jobs.size(); i++) {
        for (Doubt doubt : results.get(i).doubts()) {
          reporter.warning(Span.quote(jobs.get(i).label()) + ": " + doubt.message());
        }
      }
      if (json != null) {
        AtomicFile.write(json, environment, session.json());
      }
    }
  }

  private static String label(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.codePointCount(0, line.length()) <= MAX_LABEL
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_LABEL - 3)) + "...";
  }
}
