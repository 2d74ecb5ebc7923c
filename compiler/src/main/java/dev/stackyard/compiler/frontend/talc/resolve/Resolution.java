package dev.stackyard.compiler.frontend.talc.resolve;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The resolver's answers for one top-level statement. They are tables beside the tree. */
public final class Resolution {
  private final int start;

  /** By the offset of the name within the statement. */
  private final @Nullable Declaration[] declarations;

  /** Only those that are not one number. */
  private final Map<Span, Shape> shapes = new HashMap<>();

  private final Set<Span> byInput = new HashSet<>();
  private final Set<Span> lifted = new HashSet<>();

  /** For each list variable, whether it is assigned more than once. */
  private final Map<Declaration, Boolean> changes = new HashMap<>();

  private ParameterList parameters = ParameterList.NONE;
  private Shape results = Shape.NUMBER;
  private Contract contract = Contract.NONE;
  private boolean recurs;
  private boolean isSound = true;

  Resolution(Span statement) {
    start = statement.start();
    declarations = new Declaration[statement.end() - start + 1];
  }

  /**
   * Takes a name that is read or called, or a local that is assigned. For the variable of {@code
   * DERIVATIVE(f, x)}, this is the x outside.
   */
  public Declaration declarationOf(Name name) {
    return requireNonNull(declarations[name.span().start() - start]);
  }

  /** The same, for a statement with errors. It returns null for a name that was passed over. */
  public @Nullable Declaration find(Name name) {
    return declarations[name.span().start() - start];
  }

  /** Returns the local that an assignment's target is, or null at the top level. */
  public @Nullable Declaration localOf(Name target) {
    Declaration declaration = declarations[target.span().start() - start];
    return declaration instanceof Declaration.Local ? declaration : null;
  }

  Shape shapeOf(Expression expression) {
    return shapes.isEmpty() ? Shape.NUMBER : shapes.getOrDefault(expression.span(), Shape.NUMBER);
  }

  public List<ValueType> typesOf(Expression expression) {
    return shapeOf(expression).types();
  }

  /** For an expression of one value. */
  public ValueType typeOf(Expression expression) {
    return shapeOf(expression).type();
  }

  public boolean isList(Expression expression) {
    return typeOf(expression).isList();
  }

  public boolean hasLists() {
    return shapes.values().stream().anyMatch(shape -> ValueType.anyIsList(shape.types()));
  }

  /**
   * Whether it is an operation on numbers that has a list among its operands, and so applies to
   * each element.
   */
  public boolean isLifted(Expression expression) {
    return !lifted.isEmpty() && lifted.contains(expression.span());
  }

  /** Whether an expression reads or calls something that passes a test. */
  public boolean mentions(Expression expression, Predicate<Declaration> test) {
    boolean[] found = {false};
    expression.forEachName(name -> found[0] |= test.test(declarationOf(name)));
    return found[0];
  }

  /** Whether a list variable is assigned again, as a whole or in part. */
  public boolean changes(Declaration list) {
    return changes.getOrDefault(list, false);
  }

  /**
   * Whether a binder's variable is the input of its name, which called definitions can read too.
   */
  public boolean isByInput(Expression.Binding binding) {
    return byInput.contains(binding.at());
  }

  /** Those of the statement, if it is a definition. */
  public ParameterList parameters() {
    return parameters;
  }

  public List<ValueType> results() {
    return results.types();
  }

  public Contract contract() {
    return contract;
  }

  boolean recurs() {
    return recurs;
  }

  /** Whether it uses nothing that has an error. Its own errors are among the problems. */
  public boolean isSound() {
    return isSound;
  }

  void declare(Name name, Declaration declaration) {
    declarations[name.span().start() - start] = declaration;
    recurs |= declaration instanceof Function.Self;
  }

  void noteAssignment(Declaration variable) {
    if (variable.type().isList()) {
      changes.merge(variable, false, (one, other) -> true);
    }
  }

  void setLifted(Expression expression) {
    lifted.add(expression.span());
  }

  void setShape(Expression expression, Shape shape) {
    if (shape.isUnknown()) {
      isSound = false;
    } else if (!Shape.NUMBER.equals(shape)) {
      shapes.put(expression.span(), shape);
    }
  }

  void setByInput(Expression.Binding binding) {
    byInput.add(binding.at());
  }

  void setParameters(ParameterList declared) {
    parameters = declared;
  }

  void setResults(Shape shape) {
    results = shape;
  }

  void setContract(Contract declared) {
    contract = declared;
  }
}
