package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImplementTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  /** Long enough to need more than one class. */
  private static final String LONG_ZERO =
      "+0*SIN A".repeat(9) + "+0*(A" + "+A/3".repeat(9_000) + ")";

  private interface Volume {
    double of(double a, double b, double c);

    @Override
    boolean equals(Object other);

    default double ofCube(double side) {
      return of(side, side, side);
    }
  }

  @Test
  void implementsTheJdksInterfacesDirectly() {
    DoubleBinaryOperator op = TALC.implement(DoubleBinaryOperator.class, "A*B + 1", "A", "B");
    assertThat(op.applyAsDouble(2, 3)).isEqualTo(7);
    assertThat(op.getClass().isHidden()).isTrue();
    assertThat(TALC.implement(DoubleSupplier.class, "2^3").getAsDouble()).isEqualTo(8);
  }

  @Test
  void implementsAPrivateInterface() {
    assertThat(TALC.implement(Volume.class, "A*B*C").ofCube(2)).isEqualTo(8);
    assertThat(TALC.implement(Volume.class, "A*B*C" + LONG_ZERO).ofCube(2)).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"public, true", "public, false", "'', true", "'', false"})
  void implementsInterfacesOfOtherLoaders(
      String modifier, boolean seesRuntime, @TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Curve.java"), modifier + " interface Curve { double at(double x); }");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    ClassLoader parent = seesRuntime ? getClass().getClassLoader() : null;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, parent)) {
      Class<?> curve = loader.loadClass("Curve");
      Method at = curve.getMethod("at", double.class);
      at.setAccessible(true);
      for (String tail : List.of("", "+0", LONG_ZERO)) {
        Object instance =
            TALC.withFunction("twice", x -> 2 * x).implement(curve, "twice SQT A" + tail);
        assertThat(at.invoke(instance, 9)).isEqualTo(6.0);
      }
    }
  }

  @Test
  void saysWhyATypeDoesNotFit() {
    assertThatThrownBy(() -> TALC.implement(String.class, "1"))
        .hasMessageContaining("not an interface");
    assertThatThrownBy(() -> TALC.implement(List.class, "1"))
        .hasMessageContaining("one abstract method");
    assertThatThrownBy(() -> TALC.implement(Runnable.class, "1"))
        .hasMessageContaining("only double");
    assertThatThrownBy(() -> TALC.implement(DoubleUnaryOperator.class, "A+B"))
        .hasMessageContaining("takes 1 argument");
  }
}
