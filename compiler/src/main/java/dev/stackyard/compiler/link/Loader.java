package dev.stackyard.compiler.link;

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
    return "dev/stackyard/compiler/link/" + simpleName;
  }

  /** Hidden classes cannot name each other, so code that needs several gets a class loader. */
  public static Object instantiate(ClassFiles classes) {
    try {
      if (classes.files().size() > 1) {
        return instantiate(classes, Loader.class.getClassLoader());
      }
      byte[] file = requireNonNull(classes.files().get(classes.main()));
      return create(MethodHandles.lookup().defineHiddenClass(file, true).lookupClass(), classes);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object instantiate(ClassFiles classes, ClassLoader parent)
      throws ReflectiveOperationException {
    ClassLoader loader =
        new ClassLoader(parent) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] file = classes.files().get(name.replace('.', '/'));
            if (file == null) {
              throw new ClassNotFoundException(name);
            }
            return defineClass(name, file, 0, file.length);
          }
        };
    return create(loader.loadClass(classes.main().replace('/', '.')), classes);
  }

  private static Object create(Class<?> main, ClassFiles classes)
      throws ReflectiveOperationException {
    for (Map.Entry<String, Object> entry : classes.fields().entrySet()) {
      Field field = main.getDeclaredField(entry.getKey());
      field.setAccessible(true);
      field.set(null, entry.getValue());
    }
    return main.getConstructor().newInstance();
  }
}
