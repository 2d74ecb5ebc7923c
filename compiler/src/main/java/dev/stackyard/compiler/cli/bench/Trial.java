package dev.stackyard.compiler.cli.bench;

import static java.lang.invoke.MethodType.methodType;

import dev.stackyard.compiler.link.Loader;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.io.Writer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A job that is loaded and ready to run, again and again from the same state. */
final class Trial {
  private final double[] arguments;
  private final double[] results;
  private final Machine machine = new Machine();
  private final Runnable reset;

  /** Takes this trial, and returns the method's result or else 0. */
  final MethodHandle handle;

  Trial(Job job) {
    arguments = job.arguments().stream().mapToDouble(Double::doubleValue).toArray();
    results = new double[job.results()];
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
  static double rehearse(Job job) {
    Trial trial = new Trial(job);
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

  private Method find(Job job) throws ReflectiveOperationException {
    Class<?> type = Loader.apart(Object.class, job.classes()).loadClass(Job.CLASS);
    List<Class<?>> parameters =
        new ArrayList<>(Collections.nCopies(arguments.length, double.class));
    if (results.length > 1) {
      parameters.add(double[].class);
    }
    try {
      return type.getMethod(job.method(), parameters.toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      return type.getMethod(job.method(), Machine.class);
    }
  }

  /**
   * Each argument is read from this trial at every call, where the JIT cannot take it for a
   * constant.
   */
  private static MethodHandle adapt(Method method) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle target = MethodHandles.publicLookup().unreflect(method);
    MethodHandle argument =
        lookup.findVirtual(Trial.class, "argument", methodType(double.class, int.class));
    for (int i = 0; i < method.getParameterCount(); i++) {
      Class<?> type = method.getParameterTypes()[i];
      MethodHandle source =
          type == double.class
              ? MethodHandles.insertArguments(argument, 1, i)
              : type == Machine.class
                  ? lookup.findVirtual(Trial.class, "freshMachine", methodType(type))
                  : lookup.findGetter(Trial.class, "results", type);
      target = MethodHandles.filterArguments(target, i, source);
    }
    return MethodHandles.permuteArguments(
            target,
            methodType(method.getReturnType(), Trial.class),
            new int[method.getParameterCount()])
        .asType(methodType(double.class, Trial.class));
  }

  double argument(int index) {
    return arguments[index];
  }

  Machine freshMachine() {
    reset.run();
    return machine;
  }
}
