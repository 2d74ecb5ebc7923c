package dev.stackyard.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.stackyard.compiler.ir.Unhandled;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Java 17 cannot check a chain of {@code instanceof} for missed cases. This does, for each class
 * that ends one with {@link Unhandled}.
 */
class SealedCasesTest {
  /**
   * By class, the sealed types that it takes apart. After a minus come the cases that cannot reach
   * it, or that it handles without a test.
   */
  private static final String CHAINS =
      """
      analysis.Analysis: Instruction
      backend.ActionEmitter: Action
      backend.BlockEmitter: BlockAction
      backend.ColumnClass: Action -Append -Argument -ArrayWrite -Call -Forward -Host -Indexed -Kernel -Load -OnIntegers -OnList -Read -Result -RowNumber -Scatter -Store -Use -Write
      backend.MethodEmitter: Statement
      calculus.Adjoints: Term
      calculus.DualCode: Instruction, Meaning -Corrected -Derivative -Plain
      calculus.DualOperation: Term
      calculus.Trial: Instruction
      exactness.DataFlow: Action -Append -Indexed -Kernel -Load -OnIntegers -RowNumber -Scatter -Store
      flat.FlatCode$Numbering: Action -Append -Argument -ArrayWrite -Call -Forward -Host -Indexed -Kernel -Load -OnIntegers -OnList -Read -Result -RowNumber -Scatter -Store -Use -Write
      frontend.talc.emit.BlockEmitter: Statement -Constant -Define -Import -Invalid
      frontend.talc.emit.Emitter: Statement -Escape -For -ForEach -If -Return -While
      frontend.talc.emit.ExpressionEmitter: Expression -Invalid
      frontend.talc.resolve.BlockResolver: Statement -Constant -Define -Import
      frontend.talc.resolve.ExpressionResolver: Expression
      frontend.talc.resolve.Resolver: Statement -Escape -For -ForEach -If -Return -While
      integers.IntegerCode: Recipe -Counter -FromCell -FromTable
      interpret.Activation: Action -Append -Forward -Indexed -Kernel -Load -OnIntegers -RowNumber -Scatter -Store
      ir.value.Printer: Action, Statement -Piece
      lower.Lowering: Instruction
      """;

  @Test
  void everyChainHasEveryCase() {
    Map<String, String> found = new TreeMap<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.stackyard.compiler")) {
      if (type.getConstructorCallsFromSelf().stream()
          .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Unhandled.class))) {
        found.put(type.getName().replace("dev.stackyard.compiler.", ""), describe(type));
      }
    }
    assertThat(found.entrySet())
        .filteredOn(entry -> !entry.getValue().isEmpty())
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .containsExactlyElementsOf(CHAINS.lines().toList());
  }

  private static String describe(JavaClass type) {
    Set<Class<?>> tested =
        type.getInstanceofChecks().stream()
            .<Class<?>>map(check -> check.getRawType().reflect())
            .collect(Collectors.toSet());
    Map<Class<?>, Long> cases =
        type.getCodeUnits().stream()
            .filter(
                unit ->
                    unit.getConstructorCallsFromSelf().stream()
                        .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Unhandled.class)))
            .flatMap(unit -> unit.getInstanceofChecks().stream())
            .flatMap(check -> Stream.<Class<?>>of(check.getRawType().reflect().getInterfaces()))
            .filter(Class::isSealed)
            .collect(Collectors.groupingBy(parent -> parent, Collectors.counting()));
    return cases.keySet().stream()
        .filter(parent -> cases.get(parent) > 1)
        .map(
            parent ->
                parent.getSimpleName()
                    + missing(parent, tested).map(name -> " -" + name).collect(joining()))
        .sorted()
        .collect(joining(", "));
  }

  private static Stream<String> missing(Class<?> type, Set<Class<?>> tested) {
    return Stream.of(type.getPermittedSubclasses())
        .filter(each -> !tested.contains(each))
        .flatMap(
            each ->
                each.isSealed() && !each.isEnum()
                    ? missing(each, tested)
                    : Stream.of(each.getSimpleName()))
        .sorted();
  }
}
