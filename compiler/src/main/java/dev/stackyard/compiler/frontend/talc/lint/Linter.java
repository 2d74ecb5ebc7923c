package dev.stackyard.compiler.frontend.talc.lint;

import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Shows each node of a resolved statement to the checks. */
public final class Linter {
  private final StaleValues.Memory memory = new StaleValues.Memory();
  private final Rules rules;
  private final SuppliedNames supplied;
  private final ForbiddenWords forbidden;

  public Linter(Rules rules, SuppliedNames supplied, ForbiddenWords forbidden) {
    this.forbidden = forbidden;
    this.rules = rules;
    this.supplied = supplied;
  }

  /** Takes a statement without errors. */
  public void check(Statement statement, Resolution resolution, Problems problems) {
    Check[] checks = {
      new StaleValues(memory, resolution, problems),
      new BinderChecks(resolution, problems),
      new Misreadings(resolution, supplied, !(statement instanceof Statement.Constant), problems),
      new CertainFailures(resolution, problems),
      new AngleUnits(resolution, rules, problems)
    };
    new Walk(checks).statement(statement);
    if (!forbidden.isEmpty()) {
      new Walk(new ForbiddenUses(forbidden, resolution, problems)).statement(statement);
    }
    if (statement instanceof Statement.Define) {
      new Walk(new UnusedVariables(resolution, problems)).statement(statement);
    }
  }

  private static final class Walk implements Consumer<Expression> {
    private final List<Check> checks;

    Walk(Check... checks) {
      this.checks = Arrays.asList(checks);
    }

    void statement(Statement statement) {
      checks.forEach(check -> check.enter(statement));
      statement.expressions().forEach(this);
      for (Statement.Block block : statement.blocks()) {
        checks.forEach(check -> check.enter(block));
        block.statements().forEach(this::statement);
        checks.forEach(check -> check.leave(block));
      }
      checks.forEach(check -> check.leave(statement));
    }

    @Override
    public void accept(Expression expression) {
      Work.spend(checks.size());
      // No check is about a number, a group or an operator, and those are most of the nodes.
      if (!(expression instanceof Expression.Literal
          || expression instanceof Expression.Group
          || expression instanceof Expression.Chain)) {
        for (int i = 0; i < checks.size(); i++) {
          checks.get(i).visit(expression);
        }
      }
      expression.forEachChild(this);
    }
  }
}
