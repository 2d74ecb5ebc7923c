package dev.stackyard.compiler.frontend.talc.lint;

import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.talc.resolve.BuiltIn;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Function;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Symbol;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.stream.IntStream;

/** Finds the words that the application has forbidden. */
final class ForbiddenUses implements Check {
  private final ForbiddenWords forbidden;
  private final Resolution resolution;
  private final Problems problems;

  ForbiddenUses(ForbiddenWords forbidden, Resolution resolution, Problems problems) {
    this.forbidden = forbidden;
    this.resolution = resolution;
    this.problems = problems;
  }

  @Override
  public void enter(Statement statement) {
    if (statement instanceof Statement.For || statement instanceof Statement.ForEach) {
      keyword("FOR", statement);
    } else if (statement instanceof Statement.While) {
      keyword("WHILE", statement);
    } else if (statement instanceof Statement.If) {
      keyword("IF", statement);
    } else if (statement instanceof Statement.Return) {
      keyword("RETURN", statement);
    } else if (statement instanceof Statement.Require) {
      keyword("REQUIRE", statement);
    } else if (statement instanceof Statement.Constant) {
      keyword("CONST", statement);
    } else if (statement instanceof Statement.Escape escape) {
      keyword(escape.exits() ? "BREAK" : "CONTINUE", statement);
    }
    statement.expressions().forEach(this::operatorsAndCalls);
  }

  private void keyword(String word, Statement statement) {
    Source source = statement.span().source();
    // PRIVATE may come first.
    int start =
        IntStream.range(statement.span().start(), statement.span().end())
            .filter(at -> source.text().regionMatches(true, at, word, 0, word.length()))
            .findFirst()
            .orElseThrow();
    forbidden.check(word, source.span(start, start + word.length()), problems);
  }

  private void operatorsAndCalls(Expression expression) {
    if (expression instanceof Expression.Chain chain) {
      chain.links().forEach(link -> operator(link.operator(), link.at()));
    } else if (expression instanceof Expression.Comparison comparison) {
      comparison.links().forEach(link -> operator(link.operator(), link.at()));
    } else if (expression instanceof Expression.Unary unary) {
      operator(unary.operator(), unary.at());
    } else if (expression instanceof Expression.Conditional choice) {
      forbidden.check("?", choice.question(), problems);
    } else if (expression instanceof Expression.Binding binding) {
      forbidden.check(binding.binder().help(), binding.at(), problems);
    } else if (expression instanceof Expression.Call call) {
      function(call.name());
    } else if (expression instanceof Expression.Name name) {
      function(name);
    }
    expression.forEachChild(this::operatorsAndCalls);
  }

  private void operator(Symbol operator, Span at) {
    forbidden.check(operator.help(), at, problems);
  }

  private void function(Expression.Name name) {
    Declaration declaration = resolution.declarationOf(name);
    if (declaration instanceof Function.Defined defined) {
      forbidden.check(defined.callee(), name.span(), problems);
    } else if (declaration instanceof BuiltIn || declaration instanceof Function.Host) {
      forbidden.check(name.span(), problems);
    }
  }
}
