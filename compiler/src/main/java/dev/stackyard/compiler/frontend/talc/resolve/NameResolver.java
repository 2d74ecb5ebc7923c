package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Position;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the names of one statement their declarations, as {@link Lookup} orders them. */
final class NameResolver {
  private static final Declaration UNKNOWN = new Declaration.Unknown();

  private final Globals globals;
  private final Lookup lookup;
  private final SuppliedNames supplied;
  private final Scope scope;
  private final Function.@Nullable Self self;
  private final Problems problems;
  private final NameErrors errors;

  /** Shared between the uses of a name, since a long statement may have millions. */
  private final Map<String, Declaration.Input> inputs = new HashMap<>();

  NameResolver(Globals globals, Scope scope, Function.@Nullable Self self, Problems problems) {
    this.globals = globals;
    this.lookup = new Lookup(globals);
    this.supplied = globals.context().supplied();
    this.scope = scope;
    this.self = self;
    this.problems = problems;
    this.errors = new NameErrors(globals, problems);
  }

  /** Takes a name without arguments, and whether it is in a bound of an integral or a root. */
  Declaration name(Name name, boolean isBound) {
    Declaration.Input known =
        isBound || scope.hasLocal(name.text()) || name.isQuoted() ? null : inputs.get(name.text());
    if (known != null) {
      return known;
    }
    Declaration found = localOrList(name);
    if (found != null) {
      return found;
    }
    Declaration function = name.isQuoted() ? null : withoutArguments(name);
    if (function != null) {
      return function;
    }
    Declaration value = outerValue(name, isBound);
    if (value instanceof Declaration.Input input && !name.isQuoted()) {
      inputs.put(name.text(), input);
    }
    return value;
  }

  /** Takes a name that can mean no function. */
  Declaration variable(Name name, boolean isBound) {
    Declaration found = localOrList(name);
    return found != null ? found : outerValue(name, isBound);
  }

  boolean isList(String name) {
    return scope.hasLocal(name)
        ? scope.findBound(name) == null && scope.holdsList(name)
        : lookup.list(name, scope) != null;
  }

  /** Whether a name means the input of that name, as it does in called definitions. */
  boolean isInput(String name) {
    Declaration.Bound bound = scope.findBound(name);
    return bound != null
        ? bound.isInput()
        : !scope.hasLocal(name)
            && lookup.list(name, scope) == null
            && supplied.constant(name) == null
            && lookup.value(name, false) instanceof Declaration.Input;
  }

  private @Nullable Declaration localOrList(Name name) {
    Declaration local = scope.read(name);
    if (local != null) {
      return local;
    } else if (globals.isBrokenValue(name.text())) {
      return UNKNOWN;
    }
    Declaration list = lookup.list(name.text(), scope);
    if (list instanceof Declaration.GivenList) {
      globals.noteInput(name.text());
    } else if (list != null) {
      scope.noteOutsideRead(name);
    }
    if (scope.definition() != null && list instanceof Declaration.Constant named) {
      globals.capture(named.constant().text().name());
    }
    return scope.definition() != null && list instanceof Declaration.Global variable
        ? fromOutsideDefinition(name, variable)
        : list;
  }

  private @Nullable Declaration withoutArguments(Name name) {
    Function function = lookup.function(name.text(), Position.OF_VALUE, scope, self);
    if (function != null && function.most() == 0) {
      return checked(function, name, Position.OF_VALUE);
    } else if (function != null && lookup.needsArguments(name.text())) {
      errors.wrongCount(name, function.least(), function.most(), 0);
      return UNKNOWN;
    } else if (globals.rules().vintage() && name.text().length() > 1) {
      errors.unknownFunction(name, Position.OF_VALUE);
      return UNKNOWN;
    }
    return globals.isBrokenFunction(name.text()) ? UNKNOWN : null;
  }

  private Declaration outerValue(Name name, boolean isBound) {
    boolean isNewToDefinition = scope.noteOutsideRead(name);
    if (name.isQuoted() && !lookup.isValue(name.text(), scope)) {
      errors.checkBrackets(name);
    }
    Declaration value = lookup.value(name.text(), isBound);
    if (value instanceof Declaration.Global variable && scope.definition() != null) {
      return fromOutsideDefinition(name, variable);
    } else if (value instanceof Declaration.Input input) {
      Names.checkLength(name.span(), problems);
      boolean isSupplied = supplied.names().contains(name.text());
      if (!isSupplied && globals.definitions().isPrivateConstant(name.text())) {
        errors.warnOfPrivate(name);
      } else if (isNewToDefinition && input.fallback() == null && !isSupplied) {
        errors.warnOfUndeclared(name, scope);
      }
      if (scope.definition() == null && supplied.constant(name.text()) == null) {
        globals.noteInput(name.text());
      }
    }
    return value;
  }

  private Declaration fromOutsideDefinition(Name name, Declaration.Global variable) {
    boolean isInput = supplied.names().contains(name.text());
    Definition constant = variable.constant();
    if (constant != null && (!isInput || supplied.belongToCaller())) {
      globals.capture(variable.span());
      return new Declaration.Captured(variable.span(), variable.type(), constant);
    } else if (!isInput) {
      errors.notVisible(name);
      return UNKNOWN;
    }
    problems.report(
        Kind.SHADOWED_NAME,
        name.span(),
        name.span().quoted() + " is the input here, not the variable assigned above",
        "");
    return new Declaration.Input(name.text(), null);
  }

  /** Returns a {@link Function}, unless there is an error. */
  Declaration callee(Call call) {
    Name name = call.name();
    if (globals.isBrokenFunction(name.text())) {
      return UNKNOWN;
    }
    Function function = lookup.function(name.text(), call.position(), scope, self);
    if (function != null) {
      return checked(function, name, call.position());
    } else if (lookup.isValue(name.text(), scope)) {
      errors.missingOperator(call);
    } else {
      errors.unknownFunction(name, call.position());
    }
    return UNKNOWN;
  }

  private Declaration checked(Function function, Name name, Position position) {
    if (position == Position.OF_VALUE && !globals.rules().vintage()) {
      supplied.warnIfOnlyCaseDiffers(name.span(), problems);
      if (globals.variable(name.text()) != null) {
        problems.report(
            Kind.HIDDEN_VARIABLE,
            name.span(),
            name.span().quoted() + " is the function here, not the variable assigned above",
            "make the variable a CONST, or rename it");
      }
    }
    if (function instanceof BuiltIn builtIn
        && builtIn.form() == BuiltIn.Form.LAST_VALUE
        && scope.definition() != null) {
      errors.notVisible(name);
      return UNKNOWN;
    }
    return function instanceof Function.Defined defined
        ? checked(defined, name, position)
        : function;
  }

  private Declaration checked(Function.Defined function, Name name, Position position) {
    Span span = name.span();
    function.callee().markUsed();
    if (!function.callee().summary().isFixed() || function.callee().summary().leaves() == 0) {
      problems.error(
          span, span.quoted() + " has no fixed number of results, so talc cannot call it");
      return UNKNOWN;
    } else if (position != Position.OF_VALUE
        && name.text().equalsIgnoreCase(scope.definition())
        && globals.definitions().isOwn(name.text())) {
      problems.report(
          Kind.EARLIER_DEFINITION,
          span,
          "this calls the earlier " + span.quoted(),
          "for recursion, choose a new name");
    }
    return function;
  }

  /** To be called after a call's arguments, since that is when the callee reads its inputs. */
  void noteInputsOf(Declaration callee) {
    if (callee instanceof Function.Defined defined && scope.definition() == null) {
      defined.callee().definition().block().inputs().forEach(use -> globals.noteInput(use.name()));
    }
  }
}
