package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A public method with declared types. It converts them, and calls an entry on doubles.
 *
 * @param name where its definition is named
 * @param record what it returns, if its results have names
 */
public record TypedMethod(
    Signature entry, Contract contract, Span name, @Nullable ResultRecord record) {
  private static final String SUFFIX = "$doubles";

  /** A record that is nested in the library's class. */
  public record ResultRecord(String simpleName, List<String> components) {}

  /** Returns the entry for the method that a signature would be, if it had only doubles. */
  public static Signature entryFor(Signature method) {
    return method.named(method.name() + SUFFIX).with(Signature.Feature.WRAPPED);
  }

  public static String publicName(Signature entry) {
    return entry.isWrapped()
        ? entry.name().substring(0, entry.name().length() - SUFFIX.length())
        : entry.name();
  }

  public Class<?> resultType(int position) {
    return contract.result(position).javaType(entry.resultTypes().get(position));
  }
}
