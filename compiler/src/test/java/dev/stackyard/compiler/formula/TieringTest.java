package dev.stackyard.compiler.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

class TieringTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  private static long admitted(Allowance allowance, int instructions) {
    return IntStream.range(0, 5_000).filter(i -> allowance.take(instructions)).count();
  }

  @Test
  void theAllowanceIsABurstAndThenATrickle() {
    long[] nanos = {Long.MAX_VALUE - 5};
    Allowance allowance = new Allowance(() -> nanos[0]);

    assertThat(admitted(allowance, 25)).isEqualTo(1_000);
    nanos[0] += 1_000_000_000;
    assertThat(admitted(allowance, 25)).isEqualTo(100);
    nanos[0] += 3_600_000_000_000L;
    assertThat(admitted(allowance, 1_900)).isEqualTo(100);
  }

  @Test
  void aCallerCanChooseEitherWayForFormulasAndTheirDerivatives() {
    Formula eager = TALC.withEagerCompilation(true).formula("x^3");
    Formula lazy = TALC.withEagerCompilation(false).formula("x^3");

    assertThat(List.of(eager, eager.derivative("x"))).allMatch(f -> f.getClass().isHidden());
    assertThat(List.of(lazy, lazy.derivative("x"))).hasOnlyElementsOfType(InterpretedFormula.class);
    assertThat(eager.derivative("x").eval(2)).isEqualTo(lazy.derivative("x").eval(2)).isEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bothKindsCheckTheirArguments(boolean eager) {
    Formula few = TALC.withEagerCompilation(eager).formula("a - b");
    Formula many = TALC.withEagerCompilation(eager).formula("a + b + c + d + f + g - h");
    for (int i = 0; i < 2 * InterpretedFormula.HOT_CALLS; i++) {
      assertThat(few.eval(new double[] {i, 1}) + many.eval(1, 1, 1, 1, 1, 1, i)).isEqualTo(5);
      if (i % 1_000 == 0) {
        assertThatThrownBy(() -> few.eval(1)).hasMessageContaining("takes 2 argument(s)");
        assertThatThrownBy(() -> many.eval(1, 2)).hasMessageContaining("takes 7 argument(s)");
      }
    }
  }

  @Test
  void aFreshCompilerGivesEachFormulaAClassUntilTheFlood() throws Exception {
    try (URLClassLoader loader = isolated(null)) {
      List<Class<?>> classes = new ArrayList<>();
      while (classes.isEmpty() || classes.get(classes.size() - 1).isHidden()) {
        classes.add(formulaIn(loader).getClass());
        assertThat(classes).hasSizeLessThan(20_000);
      }
      assertThat(classes).doesNotHaveDuplicates().hasSizeGreaterThan(1_000);
    }
  }

  @Test
  void aMissingOrOldAsmIsNamedAtTheFirstFormula() throws Exception {
    ClassWriter oldType = new ClassWriter(0);
    oldType.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC, "org/objectweb/asm/Type", null, "java/lang/Object", null);
    try (URLClassLoader missing = isolated(new byte[0]);
        URLClassLoader old = isolated(oldType.toByteArray())) {
      assertThatThrownBy(() -> formulaIn(missing))
          .cause()
          .hasMessageContainingAll("ASM 9.6", "has none");
      assertThatThrownBy(() -> formulaIn(old)).cause().hasMessageContainingAll("ASM 9.6", "older");
    }
  }

  /**
   * Loads the compiler afresh, with the real ASM, with none, or with only this class {@code Type}.
   */
  private static URLClassLoader isolated(byte @Nullable [] asmType) {
    URL[] path =
        Stream.of(Stackyard.class, Formula.class, ClassWriter.class)
            .limit(asmType == null ? 3 : 2)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    return new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.equals("org.objectweb.asm.Type") && asmType != null && asmType.length > 0
            ? defineClass(name, asmType, 0, asmType.length)
            : super.findClass(name);
      }
    };
  }

  private static Object formulaIn(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> stackyard = loader.loadClass(Stackyard.class.getName());
    Class<?> dialect = loader.loadClass(Dialect.class.getName());
    Object talc =
        stackyard.getMethod("of", dialect).invoke(null, dialect.getField("TALC").get(null));
    return stackyard
        .getMethod("formula", String.class, String[].class)
        .invoke(talc, "2*x", new String[0]);
  }
}
