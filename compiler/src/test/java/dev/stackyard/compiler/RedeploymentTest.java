package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.runtime.Formula;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

/** An application server gives each deployment a class loader, and keeps its threads. */
class RedeploymentTest {
  /** Runs inside a deployment. */
  public static final class Application implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      Stackyard talc = Stackyard.of(Dialect.TALC).withFunction("first", 1, 9, values -> values[0]);
      Formula solving =
          talc.formula("INTEGRAL(t, t, 0, x) + SOLVE(t - x, t, 1) + first(x, 1) + SUM({x, x})");
      Formula flat = talc.withFastMath().formula("SIN(x) + x");
      flat.evalColumns(new double[5000], new double[5000]);
      flat.gradient(new double[1], new double[1]);
      return solving.eval(2) + talc.withEagerCompilation(false).formula("x - 2").eval(2);
    }
  }

  @Test
  void aPooledThreadKeepsNoDeploymentAlive() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        loaders.add(pool.submit(RedeploymentTest::deploy).get());
      }
      // Java 17 itself may keep the last one.
      List<WeakReference<ClassLoader>> earlier = loaders.subList(0, 2);
      for (int i = 0; i < 10 && earlier.stream().anyMatch(loader -> !loader.refersTo(null)); i++) {
        System.gc();
      }
      assertThat(earlier).allMatch(loader -> loader.refersTo(null));
    } finally {
      pool.shutdown();
    }
  }

  private static WeakReference<ClassLoader> deploy() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object application =
          loader.loadClass(Application.class.getName()).getConstructor().newInstance();
      assertThat(((DoubleSupplier) application).getAsDouble()).isCloseTo(10, within(1e-9));
      return new WeakReference<>(loader);
    }
  }
}
