package dev.stackyard.compiler.export;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.backend.TypedMethod;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.runtime.Machine;
import java.util.ArrayList;
import java.util.List;

/**
 * One public method, as Java declares it.
 *
 * @param fills whether its last parameter takes its results
 */
record JavaMethod(String result, String name, List<Parameter> parameters, boolean fills) {
  record Parameter(String type, String name) {
    @Override
    public String toString() {
      return type + " " + name;
    }
  }

  /** The first is the plain form. Takes the simple name of the library's class. */
  static List<JavaMethod> allOf(Export export, String library) {
    Contract contract = export.isTyped() ? export.definition().contract() : Contract.NONE;
    TypedMethod.ResultRecord record = export.record(library);
    List<JavaMethod> methods = new ArrayList<>();
    for (Signature entry : export.signatures()) {
      String name = TypedMethod.publicName(entry);
      List<Parameter> parameters = new ArrayList<>();
      if (entry.takesMachine()) {
        parameters.add(new Parameter(Machine.class.getName(), "machine"));
      }
      for (int i = 0; i < entry.parameters().size(); i++) {
        parameters.add(
            new Parameter(
                contract.parameter(i).javaType(entry.declared().type(i)).getSimpleName(),
                entry.parameters().get(i)));
      }
      methods.add(
          new JavaMethod(
              record != null ? record.simpleName() : resultOf(entry, contract),
              name,
              List.copyOf(parameters),
              entry.fills()));
      if (entry.takesArray() && !entry.takesReferences() && record == null) {
        parameters.add(new Parameter("double[]", "out"));
        methods.add(new JavaMethod("void", name, parameters, true));
      }
    }
    return methods;
  }

  private static String resultOf(Signature entry, Contract contract) {
    if (entry.results() > 1) {
      return entry.takesReferences() ? "java.lang.Object[]" : "double[]";
    }
    return entry.results() == 0
        ? "void"
        : contract.result(0).javaType(entry.resultTypes().get(0)).getSimpleName();
  }

  String declaration() {
    return result
        + " "
        + name
        + parameters.stream().map(Object::toString).collect(joining(", ", "(", ")"));
  }

  String types() {
    return parameters.stream().map(Parameter::type).collect(joining(", "));
  }

  boolean returns() {
    return !result.equals("void");
  }
}
