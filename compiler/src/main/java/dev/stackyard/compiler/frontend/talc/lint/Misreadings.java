package dev.stackyard.compiler.frontend.talc.lint;

import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.talc.resolve.BuiltIn;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Function;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Literal;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Position;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds text that talc reads in another way than its author probably does.
 *
 * @param readsInputs false in a CONST
 */
record Misreadings(
    Resolution resolution, SuppliedNames supplied, boolean readsInputs, Problems problems)
    implements Check {
  @Override
  public void visit(Expression expression) {
    if (expression instanceof Name name) {
      checkParameter(name);
    } else if (expression instanceof ListLiteral list) {
      checkThousands(list.items(), false);
    } else if (expression instanceof Call call
        && resolution.declarationOf(call.name()) instanceof Function function) {
      boolean isChoice =
          function instanceof BuiltIn builtIn && builtIn.form() == BuiltIn.Form.CHOICE;
      if (function.least() < function.most() || isAnySpaced(call.arguments())) {
        checkThousands(call.arguments(), function.most() == Function.ANY && !isChoice);
      }
      if (function instanceof Function.Defined && call.position() == Position.OF_VALUE) {
        checkSign(call);
      }
    }
  }

  private void checkParameter(Name name) {
    if (resolution.declarationOf(name) instanceof Declaration.Input input
        && input.fallback() != null
        && readsInputs
        && !name.text().equals("e")
        && supplied.becomesParameter(name.text())) {
      problems.report(
          Kind.CONSTANT_AS_PARAMETER,
          name.span(),
          name.span().quoted() + " becomes a parameter of the formula",
          "name the parameters to make it the constant");
    }
  }

  /** Spaced as in {@code F -x}, the sign looks like what it is. */
  private void checkSign(Call call) {
    Span operand = call.arguments().get(0).span();
    String text = operand.source().text();
    boolean isSpacedAsSign =
        text.charAt(operand.start()) == '-'
            && text.charAt(operand.start() - 1) == ' '
            && text.charAt(operand.start() + 1) != ' ';
    if (!isSpacedAsSign) {
      Span name = call.name().span();
      problems.report(
          Kind.SIGNED_ARGUMENT,
          name,
          name.quoted() + " is a definition, so this calls it on " + operand.quoted(),
          "write " + name.text() + "(...)");
    }
  }

  /** Where any count of items is right, a comma that is spaced unlike the others is suspect too. */
  private void checkThousands(List<Expression> items, boolean takesAnyCount) {
    for (int i = 1; i < items.size(); i++) {
      Work.spend(1);
      if (!(items.get(i) instanceof Literal group)
          || group.span().length() < 3
          || !touch(items.get(i - 1), group)) {
        continue;
      }
      Span before = items.get(i - 1).span();
      String digits = group.span().text();
      boolean isNumber =
          before.text().matches("(?s)(.*[^\\w.])?[1-9]\\d{0,2}")
              && digits.matches("\\d{3}(\\.\\d*)?");
      if (isNumber
          && (digits.startsWith("000")
              || ((takesAnyCount || digits.startsWith("0"))
                  && (items.size() == 2 ? digits.startsWith("0") : isAnySpaced(items))))) {
        Span whole = before.through(group.span());
        problems.report(
            Kind.THOUSANDS_COMMA,
            whole,
            whole.quoted() + " is two values",
            "write " + whole.text().replace(",", "") + ", or put a space after the comma");
        return;
      }
    }
  }

  private static boolean isAnySpaced(List<Expression> items) {
    return items.size() > 2
        && IntStream.range(1, items.size())
            .anyMatch(
                i ->
                    items
                            .get(i)
                            .span()
                            .source()
                            .text()
                            .startsWith(", ", items.get(i - 1).span().end())
                        && items.get(i).span().line() == items.get(i - 1).span().line());
  }

  private static boolean touch(Expression before, Expression after) {
    return before.span().end() + 1 == after.span().start();
  }
}
