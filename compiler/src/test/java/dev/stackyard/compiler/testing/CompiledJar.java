package dev.stackyard.compiler.testing;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** A jar made by the command line, loaded with nothing but the JDK behind it. */
public final class CompiledJar implements AutoCloseable {
  private final URLClassLoader loader;
  private final Class<?> library;

  public CompiledJar(Path jar, String className) throws IOException, ClassNotFoundException {
    loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    library = loader.loadClass(className);
  }

  public static CompiledJar of(Shell shell, String... sources)
      throws IOException, ClassNotFoundException {
    List<String> arguments = new ArrayList<>(List.of("compile", "-o", "lib.jar", "--class", "Lib"));
    arguments.addAll(List.of(sources));
    shell.stackyard(arguments.toArray(String[]::new)).success();
    return new CompiledJar(shell.folder().resolve("lib.jar"), "Lib");
  }

  public Class<?> library() {
    return library;
  }

  /** Calls a method on doubles, and returns its one or several results. */
  public double[] call(String name, double... arguments) throws ReflectiveOperationException {
    Class<?>[] types = Collections.nCopies(arguments.length, double.class).toArray(Class<?>[]::new);
    Object result =
        library.getMethod(name, types).invoke(null, DoubleStream.of(arguments).boxed().toArray());
    return result instanceof Double one ? new double[] {one} : (double[]) result;
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
