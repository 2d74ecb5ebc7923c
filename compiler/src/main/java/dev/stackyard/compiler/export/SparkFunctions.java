package dev.stackyard.compiler.export;

import dev.stackyard.compiler.backend.SparkClasses;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the exports that become Spark SQL functions, and checks their names as Spark sees them.
 */
public final class SparkFunctions {
  private SparkFunctions() {}

  public static List<SparkClasses.Function> of(List<Export> exports, Problems problems) {
    Set<String> builtIn =
        Set.of(Source.bundled(SparkFunctions.class, "spark-functions.txt").text().split("\\s+", 0));
    Map<String, Span> taken = new HashMap<>();
    List<SparkClasses.Function> functions = new ArrayList<>();
    for (Export export : exports) {
      Signature signature = export.signature();
      Span name = export.definition().span();
      if (signature.results() != 1
          || export.definition().layout().hasLists()
          || signature.parameters().size() > SparkClasses.MAX_ARITY) {
        problems.report(
            Kind.SPARK_FUNCTION,
            name,
            name.quoted() + " gets no Spark function",
            "a Spark function must have one result, no list, no Machine and at most 22 arguments");
        continue;
      }
      String key = signature.name().toLowerCase(Locale.ROOT);
      Span rival = taken.putIfAbsent(key, name);
      if (rival != null) {
        problems.error(
            name,
            name.quoted()
                + " and "
                + rival.quoted()
                + " at "
                + rival.position()
                + " would be one function in Spark, which ignores case",
            Export.RENAMING);
      } else if (builtIn.contains(key)) {
        problems.report(
            Kind.SPARK_FUNCTION,
            name,
            name.quoted() + " has the name of Spark's own function '" + key + "', and can hide it",
            Export.RENAMING);
      }
      export
          .signatures()
          .forEach(
              entry ->
                  functions.add(new SparkClasses.Function(entry, export.definition().contract())));
    }
    return functions;
  }
}
