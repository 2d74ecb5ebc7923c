package dev.stackyard.compiler.cli;

import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import picocli.CommandLine;

/**
 * Reads options' numbers as people write them; Java would take {@code 1d} for 1. These are classes
 * because Java 17 crashes when it archives a lambda for one of picocli's interfaces.
 */
final class Converters {
  private Converters() {}

  static final class ToDouble implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return Numbers.parse(text.equals("Infinity") ? "inf" : text);
      } catch (NumberFormatException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class ToLong implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        return Long.parseLong(text);
      } catch (NumberFormatException e) {
        throw new CommandLine.TypeConversionException(Span.quote(text) + " is not a whole number");
      }
    }
  }
}
