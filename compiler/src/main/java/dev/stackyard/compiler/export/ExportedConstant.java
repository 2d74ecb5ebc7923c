package dev.stackyard.compiler.export;

import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A constant number as Java sees it: a public static final field. */
public record ExportedConstant(String field, Definition.Text text, double value) {
  public static ExportedConstant of(String name, Definition.Text text, double value) {
    return new ExportedConstant(JavaNames.parameter(name), text, value);
  }

  public boolean isDeprecated() {
    return new Documentation(text.documentation()).isDeprecated();
  }

  /** Reports any two constants that would share a field, and returns the others. */
  public static List<ExportedConstant> all(List<ExportedConstant> constants, Problems problems) {
    Map<String, ExportedConstant> byField = new LinkedHashMap<>();
    for (ExportedConstant constant : constants) {
      ExportedConstant rival = byField.putIfAbsent(constant.field, constant);
      if (rival != null) {
        Span name = constant.text.name();
        problems.error(
            name,
            name.quoted()
                + " and "
                + rival.text.name().quoted()
                + " at "
                + rival.text.name().position()
                + " would both be the Java field '"
                + constant.field
                + "'");
      }
    }
    return List.copyOf(byField.values());
  }
}
