package dev.stackyard.compiler.ir.value;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.Statement.Attempt;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes routines for people to read. */
public final class Printer {
  private final StringBuilder text = new StringBuilder();
  private final List<String> parameters;

  private Printer(List<String> parameters) {
    this.parameters = parameters;
  }

  public static String print(Routine routine) {
    Signature signature = routine.signature();
    List<String> parameters = new ArrayList<>(signature.parameters());
    if (signature.takesMachine()) {
      parameters.add(0, "machine");
    }
    if (signature.takesArray()) {
      parameters.add("array");
    }
    Printer printer = new Printer(signature.parameters());
    String suffix = routine.role() == Routine.Role.ROW_LOOP ? ", for each row" : "";
    printer.block(
        signature.name() + "(" + String.join(", ", parameters) + ")" + suffix, routine.body(), 0);
    return printer.text.toString();
  }

  private void block(String heading, List<Statement> body, int depth) {
    line(heading + ":", depth);
    for (Statement statement : body) {
      statement(statement, depth + 1);
    }
  }

  private void statement(Statement statement, int depth) {
    if (statement instanceof Let let) {
      line((let.result() == null ? "" : name(let.result()) + " = ") + action(let), depth);
    } else if (statement instanceof If branch) {
      block("if " + name(branch.condition()), branch.then(), depth);
      if (!branch.otherwise().isEmpty()) {
        block("else", branch.otherwise(), depth);
      }
    } else if (statement instanceof Repeat loop) {
      block(heading(loop), loop.body(), depth);
    } else if (statement instanceof Attempt attempt) {
      block("attempt", attempt.body(), depth);
      block("otherwise", attempt.fallback(), depth);
    } else if (statement instanceof Statement.Escape escape) {
      line(escape.name().toLowerCase(Locale.ROOT), depth);
    } else {
      throw new Unhandled(statement);
    }
  }

  private String heading(Repeat loop) {
    String start = "for " + name(loop.counter()) + " = " + name(loop.first());
    if (loop.direction() == LoopDirection.UP) {
      return start + " upwards, " + name(loop.count()) + " times";
    }
    return loop.count().is(0) ? "loop" : start + " down to 1";
  }

  private String action(Let let) {
    Action action = let.action();
    StringJoiner operands = new StringJoiner(", ");
    let.operands().forEach(operand -> operands.add(name(operand)));

    if (action instanceof Action.OnList onList) {
      return onList.operation().method().getName() + "(" + operands + ")";
    } else if (action instanceof Action.Indexed indexed) {
      return indexed.access().operation().method().getName() + "At(" + operands + ")";
    } else if (action instanceof Action.OnIntegers onIntegers) {
      return requireNonNull(let.result()).type()
          + " "
          + onIntegers.operation().name().toLowerCase(Locale.ROOT)
          + "("
          + operands
          + ")";
    } else if (action instanceof Action.Compute compute) {
      return compute.operation().methodName() + "(" + operands + ")";
    } else if (action instanceof Action.Use use) {
      use.texts().forEach(word -> operands.add(Span.quote(word)));
      return use.service().name().toLowerCase(Locale.ROOT) + "(" + operands + ")";
    } else if (action instanceof Action.Call call) {
      return "call " + call.callee().name() + "(" + operands + ")";
    } else if (action instanceof Action.Forward forward) {
      return "array := call " + forward.callee().name() + "(" + operands + ")";
    } else if (action instanceof Action.Host host) {
      return "host " + host.function().name() + "(" + operands + ")";
    } else if (action instanceof Action.Result result) {
      return "result " + result.index();
    } else if (action instanceof Action.Read read) {
      return "cell" + read.cell();
    } else if (action instanceof Action.Write write) {
      return "cell" + write.cell() + " := " + operands;
    } else if (action instanceof Action.ArrayRead read) {
      return "array[" + read.index() + "]";
    } else if (action instanceof Action.ArrayWrite write) {
      return "array[" + write.index() + "] := " + operands;
    } else if (action instanceof Action.Argument argument) {
      return "argument " + argument.index() + " := " + operands;
    } else if (action instanceof BlockAction block) {
      return block.describe(operands.toString());
    } else if (action instanceof Action.Return) {
      return ("return " + operands).strip();
    }
    throw new Unhandled(action);
  }

  private String name(Value value) {
    if (value instanceof Constant constant) {
      return constant.is(-0.0) ? "-0" : Formats.full(constant.value());
    }
    if (value instanceof Value.Whole whole) {
      return Long.toString(whole.value());
    }
    if (value instanceof Value.ConstantList list) {
      return list.table().toString();
    }
    int id = ((Temp) value).id();
    return id < parameters.size() ? parameters.get(id) : "%" + id;
  }

  private void line(String content, int depth) {
    text.append("  ".repeat(Math.min(depth, 40))).append(content).append('\n');
  }
}
