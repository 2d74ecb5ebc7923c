package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement with the statements that compute its operands just before it. Their results stay on
 * the JVM's operand stack, which gives the short code that javac would, and that the JIT inlines.
 *
 * @param children for each operand, the tree that computes it, or null if it has to be loaded
 */
record Tree(Statement statement, List<@Nullable Tree> children) {
  /** Groups a block into trees without changing the order of its statements. */
  static List<Tree> of(List<Statement> block, Storage storage) {
    List<Tree> roots = new ArrayList<>();
    for (Statement statement : Work.over(block)) {
      List<Value> operands = statement.operands();
      @Nullable Tree[] children = new Tree[operands.size()];
      for (int i = operands.size() - 1; i >= 0 && !roots.isEmpty(); i--) {
        if (operands.get(i) instanceof Temp temp
            && storage.isUsedOnce(temp)
            && roots.get(roots.size() - 1).statement() instanceof Let previous
            && temp.equals(previous.result())
            && (previous.name() == null || !storage.namesLocals())) {
          children[i] = roots.remove(roots.size() - 1);
        }
      }
      roots.add(new Tree(statement, Arrays.asList(children)));
    }
    return roots;
  }
}
