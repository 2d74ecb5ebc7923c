package dev.stackyard.compiler.frontend.talc.emit;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.frontend.talc.resolve.Lookup;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.resolve.Resolver;
import dev.stackyard.compiler.frontend.talc.syntax.Parser;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The built-ins that are written in talc. Each has a file of its name, which is read when it is
 * first used.
 */
@SuppressWarnings("ImmutableEnumChecker") // Any thread would read the same code.
enum Bundled {
  LERP,
  OF_RANK;

  private volatile @Nullable List<Instruction> instructions;

  /** Adds its code in place of a call, so that it has the caller's position. */
  Code splice(Code code) {
    List<Instruction> known = instructions;
    if (known == null) {
      known = Work.unmetered(this::read);
      instructions = known;
    }
    return code.composite(code.nested().addAll(copy(known, code.span(), new HashMap<>())));
  }

  private List<Instruction> read() {
    Rules rules = Rules.DEFAULT.withOnError(Rules.OnError.IEEE);
    Globals globals = new Globals(rules, Context.bare(), new Names(new Library(), FrontEnd.class));
    Source source = Source.bundled(Bundled.class, Names.key(name()) + ".talc");
    Problems problems = new Problems();
    Define definition =
        (Define)
            requireNonNull(
                new Parser(
                        source,
                        rules,
                        new Lookup(globals),
                        Parser.SignLines.START_EQUATIONS,
                        problems)
                    .next());
    Resolution resolution = Resolver.resolve(definition, globals, problems);
    problems.throwIfErrors();
    Emitter emitter =
        new Emitter(
            globals,
            new History(),
            (code, home) -> {
              throw new IllegalStateException("a bundled source has no constants");
            });
    return List.copyOf(emitter.body(definition, resolution, problems).instructions());
  }

  private static List<Instruction> copy(
      List<Instruction> block, Span place, Map<Variable, Variable> fresh) {
    UnaryOperator<Variable> rename =
        variable ->
            variable.isFresh()
                ? variable
                : fresh.computeIfAbsent(
                    variable, named -> Variable.fresh(named.name(), named.type()));
    List<Instruction> copied = new ArrayList<>();
    for (Instruction step : block) {
      copied.add(
          step instanceof Load load
              ? new Load(rename.apply(load.variable()), place)
              : step instanceof Store store
                  ? new Store(rename.apply(store.variable()), place)
                  : step.at(place).mapBlocks(inner -> copy(inner, place, fresh)));
    }
    return copied;
  }
}
