package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Assignment;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Constant;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Parameter;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Value;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves one top-level statement, against what the statements before it have declared. */
public final class Resolver {
  private final Globals globals;
  private final Problems problems;
  private final Resolution resolution;
  private final Shapes shapes;

  private Resolver(Statement statement, Globals globals, Problems problems) {
    this.globals = globals;
    this.problems = problems;
    this.resolution = new Resolution(statement.span());
    this.shapes = new Shapes(problems);
  }

  public static Resolution resolve(Statement statement, Globals globals, Problems problems) {
    if (statement instanceof Define definition) {
      return definition(definition, globals, problems);
    }
    Resolver resolver = new Resolver(statement, globals, problems);
    ExpressionResolver expressions = resolver.expressions(new Scope(null, problems), null);
    if (statement instanceof Value equation) {
      expressions.resolve(equation.value());
    } else if (statement instanceof Assignment assignment) {
      resolver.assignment(assignment, expressions);
    } else if (statement instanceof Constant constant) {
      Targets.check(List.of(constant.name()), problems);
      resolver.shapes.requireCount(constant.value(), expressions.resolve(constant.value()), 1);
      resolver.requireNoConst(constant.name());
    } else if (statement instanceof Statement.Require requirement) {
      expressions.condition(requirement.condition());
    } else if (statement instanceof Statement.Import line) {
      if (!globals.rules().has(Rules.Flag.IMPORTS)) {
        problems.error(
            line.span(),
            "only a source in a file can import",
            "give the library with --lib, or with withLibrary in Java");
      }
    } else if (!(statement instanceof Statement.Invalid)) {
      throw new Unhandled(statement);
    }
    return resolver.resolution;
  }

  private ExpressionResolver expressions(Scope scope, Function.@Nullable Self self) {
    return new ExpressionResolver(globals, scope, self, shapes, resolution, problems);
  }

  private void assignment(Assignment assignment, ExpressionResolver expressions) {
    Shape shape = new PartResolver(expressions, shapes, resolution, problems).resolve(assignment);
    for (int i = 0; i < assignment.places().size(); i++) {
      Expression place = assignment.places().get(i);
      Name target = (Name) place.root();
      requireNoConst(target);
      boolean isList =
          !(place instanceof Name) || (!shape.isUnknown() && shape.types().get(i).isList());
      Declaration.Global previous = globals.variable(target.text());
      NamedConstant constant = place instanceof Name ? null : globals.constant(target.text());
      Span before =
          previous != null ? previous.span() : constant != null ? constant.text().name() : null;
      Span name = target.span();
      if (previous != null && !previous.type().isList() && isList && place instanceof Name) {
        problems.error(
            name, name.quoted() + " is a number already", "give the list a name of its own");
      } else if (before != null && globals.isCaptured(before)) {
        problems.report(
            Kind.CAPTURED_VARIABLE,
            name,
            "the definitions above keep the old value of " + name.quoted(),
            "to let it vary, make it their parameter");
      }
      globals.setComputed(
          target.text(),
          isList
              && expressions.reductions.isComputed(
                  place instanceof Name ? PartResolver.valueFor(assignment, i) : place));
    }
  }

  private void requireNoConst(Name target) {
    if (globals.isConst(target.text())) {
      problems.error(
          target.span(),
          target.span().quoted() + " is a CONST, and cannot change",
          "choose another name");
    }
  }

  /**
   * A recursive call has the shape of the whole, so such a definition is resolved again until that
   * shape holds.
   */
  private static Resolution definition(Define definition, Globals globals, Problems problems) {
    Runnable forgetProblems = problems.checkpoint();
    for (Shape assumed = Shape.UNKNOWN; ; forgetProblems.run()) {
      Resolver attempt = new Resolver(definition, globals, problems);
      Shape given = attempt.body(definition, assumed);
      Shape found = assumed.widenedBy(given).widenedBy(Shape.NUMBER);
      if (!attempt.resolution.recurs() || found.equals(assumed)) {
        attempt.resolution.setResults(found);
        attempt.resolution.setContract(
            Contracts.of(
                definition,
                attempt.resolution.isSound() && !given.isUnknown() ? found : Shape.UNKNOWN,
                problems));

        return attempt.resolution;
      }
      assumed = found;
    }
  }

  private Shape body(Define definition, Shape assumed) {
    Targets.check(List.of(definition.name()), problems);
    ParameterList parameters = Targets.parameters(definition.parameters(), problems);
    resolution.setParameters(parameters);
    Scope scope = new Scope(definition.name().text(), problems);
    for (Parameter parameter : definition.parameters()) {
      Name name = parameter.name();
      if (!scope.hasLocal(name.text())) {
        resolution.declare(name, scope.assign(name, parameter.type()));
        resolution.noteAssignment(resolution.declarationOf(name));
      }
    }
    ExpressionResolver expressions = expressions(scope, new Function.Self(parameters, assumed));
    return new BlockResolver(scope, expressions, shapes, resolution, problems)
        .body(definition.body());
  }
}
