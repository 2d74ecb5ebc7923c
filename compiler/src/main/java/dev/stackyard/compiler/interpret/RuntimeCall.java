package dev.stackyard.compiler.interpret;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.EvaluationException;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A call of one of the runtime's methods, with its texts filled in once. */
final class RuntimeCall {
  private final Method method;
  private final Class<?>[] types;
  private final Object[] arguments;

  private RuntimeCall(Method method, List<String> texts, Span site) {
    this.method = method;
    types = method.getParameterTypes();
    arguments = new Object[types.length];
    Iterator<String> nextText = texts.iterator();
    for (int i = 0; i < types.length; i++) {
      if (types[i] == String.class) {
        arguments[i] = nextText.hasNext() ? nextText.next() : siteOf(site);
      }
    }
  }

  /** Takes a use of a service, or an operation on lists. */
  static RuntimeCall of(Action action) {
    if (action instanceof Action.Use use) {
      return new RuntimeCall(
          use.service().method(), use.service().runtimeTexts(use.texts()), use.site());
    }
    Action.OnList onList = (Action.OnList) action;
    return new RuntimeCall(onList.operation().method(), List.of(), onList.site());
  }

  static String siteOf(Span span) {
    return span.site(span.source().name());
  }

  /** Takes a source of the machine, the frame and their like, by their types. */
  @Nullable Object invoke(List<Object> operands, Function<Class<?>, Object> context) {
    Object[] all = arguments.clone();
    for (int i = 0, next = 0; i < types.length; i++) {
      if (types[i] != String.class) {
        all[i] =
            types[i] == double.class || types[i].isArray()
                ? operands.get(next++)
                : context.apply(types[i]);
      }
    }
    try {
      return method.invoke(null, all);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof EvaluationException failure
          ? failure
          : new IllegalStateException(method.getName(), e);
    }
  }
}
