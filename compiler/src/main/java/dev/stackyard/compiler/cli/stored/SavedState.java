package dev.stackyard.compiler.cli.stored;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.Settings;
import dev.stackyard.runtime.state.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;

/**
 * What the rpn calculator keeps between runs.
 *
 * @param definitions their source, one line each, oldest first
 */
public record SavedState(Machine machine, List<String> definitions) {
  private static final CheckedText FORMAT = new CheckedText("stackyard-rpn-state", 1);
  private static final String LABEL = "text ";

  public static SavedState read(String name, Path file) {
    return parse(name, CheckedText.read(name, file));
  }

  public static SavedState parse(String name, byte[] bytes) {
    SavedState saved = new SavedState(new Machine(), new ArrayList<>());
    try {
      for (String line : FORMAT.unwrap(name, bytes).lines()) {
        int space = line.indexOf(' ');
        saved.restore(line.substring(0, Math.max(space, 0)), line.substring(space + 1));
      }
    } catch (IllegalArgumentException e) {
      throw new Failure(name + " is damaged: " + e.getMessage());
    }
    return saved;
  }

  public byte[] bytes() {
    State state = State.of(machine);
    Settings settings = state.settings;
    List<String> lines = new ArrayList<>();
    lines.add("degrees " + CheckedText.onOrOff(settings.degrees));
    lines.add("decimals " + settings.decimals);
    lines.add("scientific " + CheckedText.onOrOff(settings.scientific));
    lines.add("silent " + CheckedText.onOrOff(settings.silent));
    lines.add("timed " + CheckedText.onOrOff(settings.timed));
    lines.add("interactive " + CheckedText.onOrOff(settings.interactive));
    for (double value : state.stack.toArray()) {
      lines.add("stack " + encode(value));
    }
    for (String name : new TreeSet<>(state.variables.names())) {
      lines.add("variable " + name + " " + encode(state.variables.get(name, 0)));
    }
    definitions.forEach(text -> lines.add("define " + text));
    return FORMAT.wrap(lines);
  }

  private void restore(String key, String value) {
    State state = State.of(machine);
    Settings settings = state.settings;
    switch (key) {
      case "degrees" -> settings.degrees = CheckedText.isOn(value);
      case "decimals" -> settings.decimals = decimals(value);
      case "scientific" -> settings.scientific = CheckedText.isOn(value);
      case "silent" -> settings.silent = CheckedText.isOn(value);
      case "timed" -> settings.timed = CheckedText.isOn(value);
      case "interactive" -> settings.interactive = CheckedText.isOn(value);
      case "stack" -> state.stack.push(decode(value));
      case "variable" -> {
        require(value.matches("[a-z] .*"), value);
        state.variables.set(value.substring(0, 1), decode(value.substring(2)));
      }
      case "define" -> definitions.add(value);
      default -> require(false, key + " " + value);
    }
  }

  private static int decimals(String text) {
    require(text.matches("[0-9]|1[0-7]"), text);
    return Integer.parseInt(text);
  }

  /** The bits, and for people the decimal; or else the text of a label from a library. */
  private String encode(double value) {
    return Labels.isLabel(value)
        ? LABEL + State.of(machine).labels.decode(value)
        : HexFormat.of().toHexDigits(Double.doubleToRawLongBits(value)) + " " + Formats.full(value);
  }

  private double decode(String text) {
    if (text.startsWith(LABEL)) {
      return State.of(machine).labels.encode(text.substring(LABEL.length()));
    }
    require(text.indexOf(' ') == 16, text);
    double value = Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(text, 0, 16));
    require(!Labels.isLabel(value), text);
    return value;
  }

  private static void require(boolean condition, String text) {
    if (!condition) {
      throw new IllegalArgumentException(Span.quote(text) + " is not a valid entry");
    }
  }
}
