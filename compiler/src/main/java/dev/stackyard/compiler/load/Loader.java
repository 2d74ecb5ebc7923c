package dev.stackyard.compiler.load;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.backend.ClassFiles;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Map;

/** Loads generated classes so that they are unloaded once unreachable. */
public final class Loader {
  private Loader() {}

  /** Returns the internal name for a class that {@link #instantiate} is to load. */
  public static String className(String simpleName) {
    return "dev/stackyard/compiler/load/" + simpleName;
  }

  /** Hidden classes cannot name each other, so code that needs several gets a class loader. */
  public static Object instantiate(ClassFiles classes, Object... arguments) {
    return classes.files().size() == 1
        ? instantiateHidden(MethodHandles.lookup(), classes, arguments)
        : instantiateInNewLoader(Object.class, classes, arguments);
  }

  /** Loads a single class into the package of a lookup. */
  static Object instantiateHidden(
      MethodHandles.Lookup lookup, ClassFiles classes, Object... arguments) {
    try {
      byte[] file = requireNonNull(classes.files().get(classes.main()));
      return create(lookup.defineHiddenClass(file, true).lookupClass(), classes, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Loads classes in a new class loader, which sees the compiler's classes and one class from any
   * other loader.
   */
  static Object instantiateInNewLoader(Class<?> guest, ClassFiles classes, Object... arguments) {
    ClassLoader loader = newLoader(guest, classes.files());
    // The generated classes extend types in packages that the module does not export.
    Module compiler = Loader.class.getModule();
    if (compiler.isNamed()) {
      compiler.getPackages().forEach(name -> compiler.addExports(name, loader.getUnnamedModule()));
    }
    try {
      return create(loader.loadClass(classes.main().replace('/', '.')), classes, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns a loader of files by internal name, which also sees the compiler's classes and a guest.
   */
  public static ClassLoader newLoader(Class<?> guest, Map<String, byte[]> files) {
    return new ClassLoader(Loader.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return name.equals(guest.getName()) ? guest : super.loadClass(name, resolve);
      }

      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] file = files.get(name.replace('.', '/'));
        if (file == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, file, 0, file.length);
      }
    };
  }

  private static Object create(Class<?> main, ClassFiles classes, Object[] arguments)
      throws ReflectiveOperationException {
    for (Map.Entry<String, Object> entry : classes.fields().entrySet()) {
      Field field = main.getDeclaredField(entry.getKey());
      field.setAccessible(true);
      field.set(null, entry.getValue());
    }
    return main.getConstructors()[0].newInstance(arguments);
  }
}
