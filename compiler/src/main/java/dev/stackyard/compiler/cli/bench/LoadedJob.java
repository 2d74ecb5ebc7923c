package dev.stackyard.compiler.cli.bench;

import static java.lang.invoke.MethodType.methodType;

import dev.stackyard.compiler.load.Loader;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.io.Writer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job that is loaded and ready to run, again and again from the same state. */
final class LoadedJob {
  private final double[] arguments;

  /** The lists, and then the array for several results. */
  private final Object[] arrays;

  /** Keeps the latest list that a method has returned, so that the JIT must compute it. */
  @SuppressWarnings("unused")
  private @Nullable Object result;

  private final Machine machine = new Machine();
  private final Runnable reset;

  /** Takes this trial, and returns the method's result or else 0. */
  final MethodHandle handle;

  LoadedJob(Job job) {
    arguments = job.arguments().stream().mapToDouble(Double::doubleValue).toArray();
    arrays = Stream.concat(job.lists().stream(), Stream.of(new double[job.results()])).toArray();
    Job.Setting setting = job.setting();
    machine
        .setOutput(Writer.nullWriter())
        .setMessages(Writer.nullWriter())
        .setFullPrecision(setting.fullPrecision())
        .setStackLimit(setting.stackLimit());
    setting.inputs().forEach(machine::setInput);
    if (setting.seed() != null) {
      machine.setSeed(setting.seed());
    }
    reset = State.of(machine.push(arguments)).checkpoint();
    try {
      handle = adapt(find(job));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a job once, so that it fails here if it fails at all, and returns the seconds it took. */
  static double timeOneRun(Job job) {
    LoadedJob trial = new LoadedJob(job);
    long start = System.nanoTime();
    try {
      trial.handle.invoke(trial);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Prefers the method on doubles. Several numbers go into an array that is made once. */
  private static Method find(Job job) throws ReflectiveOperationException {
    return Stream.of(
            Loader.newLoader(Object.class, job.classes()).loadClass(Job.CLASS).getDeclaredMethods())
        .filter(
            method ->
                method.getName().equals(job.method()) && Modifier.isStatic(method.getModifiers()))
        .filter(
            method ->
                (job.results() > 1
                        ? !method.getReturnType().isArray()
                        : method.getParameterCount() <= job.arguments().size() + job.lists().size()
                            || takesMachine(method))
                    && !List.of(method.getParameterTypes()).contains(String[].class)
                    && !List.of(method.getParameterTypes()).contains(Object[].class))
        .min(Comparator.comparing(LoadedJob::takesMachine))
        .orElseThrow();
  }

  private static boolean takesMachine(Method method) {
    return List.of(method.getParameterTypes()).contains(Machine.class);
  }

  /** Reads each argument from the trial at every call, so that the JIT cannot fold it. */
  private static MethodHandle adapt(Method method) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    // The entry behind a method with declared types is not public.
    method.setAccessible(true);
    MethodHandle target = lookup.unreflect(method);
    MethodHandle argument =
        lookup.findVirtual(LoadedJob.class, "argument", methodType(double.class, int.class));
    MethodHandle array =
        lookup.findVirtual(LoadedJob.class, "array", methodType(Object.class, int.class));
    for (int i = 0, numbers = 0, arrays = 0; i < method.getParameterCount(); i++) {
      Class<?> type = method.getParameterTypes()[i];
      MethodHandle source =
          type == double.class
              ? MethodHandles.insertArguments(argument, 1, numbers++)
              : type == Machine.class
                  ? lookup.findVirtual(LoadedJob.class, "freshMachine", methodType(type))
                  : MethodHandles.insertArguments(array, 1, arrays++)
                      .asType(methodType(type, LoadedJob.class));
      target = MethodHandles.filterArguments(target, i, source);
    }
    MethodHandle call =
        MethodHandles.permuteArguments(
            target,
            methodType(method.getReturnType(), LoadedJob.class),
            new int[method.getParameterCount()]);
    if (method.getReturnType().isArray()) {
      MethodHandle keep = lookup.findSetter(LoadedJob.class, "result", Object.class);
      call =
          MethodHandles.permuteArguments(
              MethodHandles.filterArguments(
                  keep, 1, call.asType(methodType(Object.class, LoadedJob.class))),
              methodType(void.class, LoadedJob.class),
              0,
              0);
    }
    return call.asType(methodType(double.class, LoadedJob.class));
  }

  double argument(int index) {
    return arguments[index];
  }

  Object array(int index) {
    return arrays[index];
  }

  Machine freshMachine() {
    reset.run();
    return machine;
  }
}
