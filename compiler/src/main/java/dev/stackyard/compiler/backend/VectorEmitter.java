package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.MethodVisitor;

/**
 * Emits a flat routine as calls to the Vector API. They go straight into the loop: a helper method
 * that the JIT chose not to inline would box every vector.
 */
final class VectorEmitter {
  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String DOUBLES = PACKAGE + "DoubleVector";
  private static final String OPERATORS = PACKAGE + "VectorOperators";
  private static final String VECTOR = "L" + PACKAGE + "Vector;";
  private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
  private static final String MASK = "L" + PACKAGE + "VectorMask;";
  private static final String RESULT = "L" + DOUBLES + ";";
  private static final List<String> KINDS = List.of("Unary", "Binary", "Ternary");
  private static final Set<String> ASSOCIATIVE = Set.of("ADD", "MUL", "MIN", "MAX");

  /** Past about this many calls, C2 runs out of its inlining budget and vectors are boxed. */
  private static final int MAX_CALLS = 48;

  private final MethodVisitor method;
  private final int firstLocal;

  /** Each temporary gets the local at its id past {@code firstLocal}. */
  VectorEmitter(MethodVisitor method, int firstLocal) {
    this.method = method;
    this.firstLocal = firstLocal;
  }

  static boolean canEmit(Routine flat) {
    int calls = flat.signature().parameters().size();
    for (Statement statement : flat.body()) {
      Operation operation = ((Let) statement).operation();
      if (operation != null && operation.vectorCode().isEmpty()) {
        return false;
      }
      calls += operation == null ? 1 : VectorCode.of(operation).size();
      calls += (int) statement.operands().stream().filter(Constant.class::isInstance).count();
      if (calls > MAX_CALLS) {
        return false;
      }
    }
    return flat.ids() < 1_000;
  }

  void pushLaneCount() {
    pushSpecies();
    method.visitMethodInsn(INVOKEINTERFACE, PACKAGE + "VectorSpecies", "length", "()I", true);
  }

  /** Evaluates the rows from the index in the local {@code row}, given the arrays' locals. */
  void emit(Routine flat, int firstColumn, int out, int row) {
    for (int id = 0; id < flat.signature().parameters().size(); id++) {
      pushSpecies();
      method.visitVarInsn(ALOAD, firstColumn + id);
      method.visitVarInsn(ILOAD, row);
      Bytecode.invokeStatic(method, DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + RESULT);
      method.visitVarInsn(ASTORE, firstLocal + id);
    }
    for (Statement statement : flat.body()) {
      Let let = (Let) statement;
      Operation operation = let.operation();
      if (operation != null) {
        push(VectorCode.of(operation), let.operands());
        method.visitVarInsn(ASTORE, firstLocal + requireNonNull(let.result()).id());
      } else {
        push(let.operands().get(0));
        method.visitVarInsn(ALOAD, out);
        method.visitVarInsn(ILOAD, row);
        invoke("intoArray", "([DI)V");
      }
    }
  }

  private void push(VectorCode code, List<Value> operands) {
    List<VectorCode> arguments = code.arguments();
    if (arguments.isEmpty()) {
      int operand = List.of("a", "b", "c").indexOf(code.head());
      push(operand >= 0 ? operands.get(operand) : new Constant(Double.parseDouble(code.head())));
    } else if (code.head().equals("IF")) {
      push(arguments.get(2), operands);
      push(arguments.get(1), operands);
      apply(arguments.get(0), "Comparison", operands);
      invoke("blend", "(" + VECTOR + MASK + ")" + RESULT);
    } else {
      apply(code, KINDS.get(arguments.size() - 1), operands);
    }
  }

  private void apply(VectorCode code, String kind, List<Value> operands) {
    List<VectorCode> arguments = code.arguments();
    String declared = ASSOCIATIVE.contains(code.head()) ? "Associative" : kind;
    push(arguments.get(0), operands);
    method.visitFieldInsn(
        GETSTATIC, OPERATORS, code.head(), "L" + OPERATORS + "$" + declared + ";");
    arguments.stream().skip(1).forEach(argument -> push(argument, operands));
    String parameters =
        "(L" + OPERATORS + "$" + kind + ";" + VECTOR.repeat(arguments.size() - 1) + ")";
    if (kind.equals("Comparison")) {
      invoke("compare", parameters + MASK);
    } else {
      invoke("lanewise", parameters + RESULT);
    }
  }

  private void push(Value value) {
    if (value instanceof Constant constant) {
      pushSpecies();
      Bytecode.pushDouble(method, constant.value());
      Bytecode.invokeStatic(method, DOUBLES, "broadcast", "(" + SPECIES + "D)" + RESULT);
    } else {
      method.visitVarInsn(ALOAD, firstLocal + ((Temp) value).id());
    }
  }

  private void pushSpecies() {
    method.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES);
  }

  private void invoke(String name, String descriptor) {
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, name, descriptor, false);
  }
}
