package dev.stackyard.runtime.services;

import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.format.Numbers;
import dev.stackyard.runtime.state.Display;
import dev.stackyard.runtime.state.Output;
import dev.stackyard.runtime.state.State;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists and calls a compiled library's functions by name. */
final class Functions {
  private Functions() {}

  static void list(Class<?> library, Output output) {
    for (Method function : of(library).values()) {
      output.line(signature(function));
    }
  }

  /** Prints every digit of each result, on a line of its own. */
  static void call(
      Class<?> library,
      String name,
      List<String> arguments,
      List<String> givingLists,
      Machine machine) {
    Method function = find(library, name);
    Object result;
    Class<?>[] types = function.getParameterTypes();
    if (types.length > 0 && types[0] == Machine.class) {
      // The lists come last, and the numbers before them go on the stack.
      int numbers = Math.max(0, arguments.size() - (types.length - 1));
      for (String number : arguments.subList(0, numbers)) {
        machine.push(Numbers.parse(number));
      }
      Object[] values = parse(function, 1, arguments.subList(numbers, arguments.size()));
      values[0] = machine;
      result = invoke(function, values);
    } else {
      result = invoke(function, parse(function, 0, arguments));
    }
    State state = State.of(machine);
    for (double value : state.stack.toArray()) {
      state.output.line(Display.full(state, value));
    }
    if (result instanceof double[] several && !givingLists.contains(function.getName())) {
      for (double value : several) {
        print(value, state);
      }
    } else {
      print(result, state);
    }
  }

  private static void print(@Nullable Object result, State state) {
    if (result instanceof Double number) {
      state.output.line(Display.full(state, number));
    } else if (result instanceof Integer || result instanceof Long || result instanceof Boolean) {
      state.output.line(result.toString());
    } else if (result instanceof Record named) {
      for (RecordComponent component : named.getClass().getRecordComponents()) {
        print(invokeOn(named, component.getAccessor()), state);
      }
    } else if (result instanceof double[] list) {
      state.output.line(ListText.write(list));
    } else if (result instanceof double[][] matrix) {
      state.output.line(ListText.write(matrix));
    } else if (result instanceof Object[] several) {
      for (Object each : several) {
        print(each, state);
      }
    }
  }

  /** Reads the arguments for the parameters from the given one on. */
  private static Object[] parse(Method function, int first, List<String> arguments) {
    Class<?>[] types = function.getParameterTypes();
    if (arguments.size() != types.length - first) {
      throw new IllegalArgumentException(
          signature(function)
              + " takes "
              + (types.length - first)
              + " argument(s), not "
              + arguments.size());
    }
    Object[] values = new Object[types.length];
    for (int i = first; i < types.length; i++) {
      values[i] = parse(function.getParameters()[i], arguments.get(i - first));
    }
    return values;
  }

  private static Object parse(Parameter parameter, String text) {
    Class<?> type = parameter.getType();
    if (type.isArray()) {
      return type == double[][].class ? ListText.parseMatrix(text) : ListText.parse(text);
    } else if (type == double.class) {
      return Numbers.parse(text);
    } else if (type == boolean.class && text.matches("true|false|0|1")) {
      return text.equals("true") || text.equals("1");
    }
    try {
      if (type == int.class) {
        return new BigDecimal(text).intValueExact();
      } else if (type == long.class) {
        return new BigDecimal(text).longValueExact();
      }
    } catch (ArithmeticException | NumberFormatException e) {
      // It is reported below.
    }
    throw new IllegalArgumentException(
        "'" + text + "' is no " + type + ", which " + parameter.getName() + " must be");
  }

  static @Nullable Object invoke(Method method, Object... arguments) {
    return invokeOn(null, method, arguments);
  }

  private static @Nullable Object invokeOn(
      @Nullable Object receiver, Method method, Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }

  private static Method find(Class<?> library, String name) {
    Map<String, Method> functions = of(library);
    Method found = functions.get(name);
    for (Method function : functions.values()) {
      if (found == null && function.getName().equalsIgnoreCase(name.replace("_", ""))) {
        found = function;
      }
    }
    if (found == null) {
      throw new IllegalArgumentException("no function '" + name + "' here; --help lists them");
    }
    return found;
  }

  /** The public methods, except {@code main} and the overloads that fill an array. */
  private static Map<String, Method> of(Class<?> library) {
    Map<String, Method> functions = new TreeMap<>();
    for (Method method : library.getDeclaredMethods()) {
      Class<?>[] types = method.getParameterTypes();
      boolean isOnMachine = types.length > 0 && types[0] == Machine.class;
      boolean fillsArray =
          method.getReturnType() == void.class
              && !isOnMachine
              && types.length > 0
              && types[types.length - 1].isArray();
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic() && !fillsArray) {
        // Prefer the Machine overload, since it also sees --set.
        if (!functions.containsKey(method.getName()) || isOnMachine) {
          functions.put(method.getName(), method);
        }
      }
    }
    return functions;
  }

  private static String signature(Method function) {
    StringJoiner parameters = new StringJoiner(", ", function.getName() + "(", ")");
    for (Parameter parameter : function.getParameters()) {
      String type = parameter.getType().getSimpleName();
      parameters.add(
          parameter.getType() == Machine.class
              ? "..."
              : parameter.getName()
                  + (type.startsWith("double") ? type.replace("double", "") : ": " + type));
    }
    return parameters.toString();
  }
}
