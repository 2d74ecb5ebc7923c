package dev.stackyard.compiler.ir;

import static dev.stackyard.compiler.ir.Trait.FALLIBLE;
import static dev.stackyard.compiler.ir.Trait.LABELS;
import static dev.stackyard.compiler.ir.Trait.PRINTS;
import static dev.stackyard.compiler.ir.Trait.READS_INPUTS;
import static dev.stackyard.compiler.ir.Trait.SAMPLES;
import static dev.stackyard.compiler.ir.Trait.STATEFUL;
import static dev.stackyard.compiler.ir.Trait.USES_MACHINE_IF_ANY;
import static dev.stackyard.compiler.ir.Trait.WHOLE_STACK;

import dev.stackyard.runtime.services.Checks;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.Guards;
import dev.stackyard.runtime.services.Integrals;
import dev.stackyard.runtime.services.JavaArrays;
import dev.stackyard.runtime.services.Lanes;
import dev.stackyard.runtime.services.Meter;
import dev.stackyard.runtime.services.Printing;
import dev.stackyard.runtime.services.Registers;
import dev.stackyard.runtime.services.Replay;
import dev.stackyard.runtime.services.Stacks;
import dev.stackyard.runtime.services.Workspace;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;

/**
 * The runtime's methods that have effects. Each takes, in order: the machine, frame, workspace or
 * meter if it needs one, its operands, the texts given with it, and the site to blame if it can
 * fail.
 */
@SuppressWarnings("ImmutableEnumChecker") // Method and the trait set are never changed.
public enum Service {
  TRAP(Checks.class, "trap", FALLIBLE),
  /** Takes a flag, and then two numbers for the reason to show in place of {@code #}. */
  TRAP_WITH(Checks.class, "trapWith", FALLIBLE),
  /** A trap on an error of arithmetic, which IEEE code turns into NaN or infinity instead. */
  ARITHMETIC_TRAP(Checks.class, "trap", FALLIBLE),
  /**
   * A trap on a precondition. At a point that a numerical method chose, the function is NaN
   * instead.
   */
  REQUIRE(Checks.class, "trap", FALLIBLE, Trait.REQUIRES),
  WARN(Checks.class, "warn", FALLIBLE, USES_MACHINE_IF_ANY),
  POLL(Checks.class, "poll"),
  CHECK_ROWS(JavaArrays.class, "checkRows", FALLIBLE),

  PUSH(Stacks.class, "push"),
  EXPECT(Stacks.class, "expect"),
  PUSH_RESERVED(Stacks.class, "pushReserved"),
  POP(Stacks.class, "pop"),

  FIT(Stacks.class, "fit"),
  DEPTH(Stacks.class, "depth", WHOLE_STACK),
  CLEAR(Stacks.class, "clear", WHOLE_STACK),
  FIT_MEMORY(Stacks.class, "fitMemory", USES_MACHINE_IF_ANY),
  RESERVE(Stacks.class, "reserve", USES_MACHINE_IF_ANY),
  BORROW(Stacks.class, "borrow", USES_MACHINE_IF_ANY),
  ENTER(Stacks.class, "enter", USES_MACHINE_IF_ANY),
  LEAVE(Stacks.class, "leave", USES_MACHINE_IF_ANY),

  BEGIN(Registers.class, "begin"),
  LOAD(Registers.class, "load"),
  LOAD_OR_INPUT(Registers.class, "loadOrInput"),
  STORE(Registers.class, "store"),
  INPUT(Registers.class, "input", READS_INPUTS),
  INPUT_OR(Registers.class, "inputOr", READS_INPUTS),
  BIND_INPUT(Registers.class, "bindInput"),
  LABEL(Registers.class, "label", LABELS),
  RANDOM(Registers.class, "random", STATEFUL),
  DEGREES(Registers.class, "degrees"),
  SET_DEGREES(Registers.class, "setDegrees"),
  SET_SCIENTIFIC(Registers.class, "setScientific", STATEFUL),
  SET_SILENT(Registers.class, "setSilent", STATEFUL),
  SET_TIMED(Registers.class, "setTimed", STATEFUL),
  SET_INTERACTIVE(Registers.class, "setInteractive", STATEFUL),
  SET_DECIMALS(Registers.class, "setDecimals", STATEFUL),
  START_TIMER(Registers.class, "startTimer", STATEFUL),

  IS_FIXED(Guards.class, "isFixed"),
  IS_FIXED_OR_DEFAULT(Guards.class, "isFixedOrDefault"),
  HAS_ROOM(Guards.class, "hasRoom"),

  FILL_LANES(Lanes.class, "fill"),
  SUM_OF_LANES(Lanes.class, "sum"),
  PRODUCT_OF_LANES(Lanes.class, "product"),
  LEAST_OF_LANES(Lanes.class, "least"),
  GREATEST_OF_LANES(Lanes.class, "greatest"),

  PRINT_VALUE(Printing.class, "value", PRINTS),
  PRINT_FRACTION(Printing.class, "fraction", PRINTS),
  PRINT_LIST(Printing.class, "list", PRINTS),
  PRINT_MATRIX(Printing.class, "matrix", PRINTS),
  PRINT_TWELVE_DIGITS(Printing.class, "twelveDigits", PRINTS),
  PRINT_VARIABLE(Printing.class, "variable", PRINTS),
  PRINT_STACK(Printing.class, "stack", PRINTS, WHOLE_STACK),
  PRINT_SUMMARY(Printing.class, "summary", PRINTS, WHOLE_STACK),
  PRINT_TEXT(Printing.class, "text", PRINTS),
  PRINT_ITEM(Printing.class, "item", PRINTS),
  PRINT_TEXT_ITEM(Printing.class, "textItem", PRINTS),
  END_OPEN_LINE(Printing.class, "endOpenLine", PRINTS),

  START_METER(Meter.class, "start"),
  SPEND(Meter.class, "spend"),
  HOLD(Meter.class, "hold"),
  HOLD_ABOVE(Meter.class, "holdAbove"),
  STEPS_LEFT(Meter.class, "stepsLeft"),

  REPLAY_MARK(Replay.class, "mark"),
  REPLAY_KEY(Replay.class, "key"),
  RECORD(Replay.class, "record"),
  RECALL(Replay.class, "recall"),

  ELEMENT(Frame.class, "element"),
  SET_ELEMENT(Frame.class, "setElement"),
  BEGIN_ROOT(Workspace.class, "beginRoot"),
  BEGIN_ROOT_BETWEEN(Workspace.class, "beginRootBetween"),
  BEGIN_INTEGRAL(Integrals.class, "begin"),
  BEGIN_JUMP_SEARCH(Integrals.class, "beginJumpSearch"),
  BEGIN_SLOPE(Workspace.class, "beginSlope"),
  POINT(Workspace.class, "point"),
  STEP(Workspace.class, "step"),
  END(Workspace.class, "end", SAMPLES);

  private final Method method;
  private final List<ValueType> operands;
  private final Set<Trait> traits;

  Service(Class<?> owner, String name, Trait... traits) {
    this.method = methodOf(owner, name);
    this.traits = Set.of(traits);
    this.operands = ValueType.operandsOf(method);
  }

  public Method method() {
    return method;
  }

  public Set<Trait> traits() {
    return traits;
  }

  /** Puts texts into the form that the runtime takes: a fault's code and reason become one. */
  public List<String> runtimeTexts(List<String> texts) {
    return checks() ? List.of(String.join("|", texts)) : texts;
  }

  /** Whether it takes a flag, and reports a fault unless that is 0. */
  public boolean checks() {
    return traps() || this == WARN;
  }

  public boolean traps() {
    return this == TRAP || this == TRAP_WITH || this == ARITHMETIC_TRAP || this == REQUIRE;
  }

  public boolean checksArithmetic() {
    return this == ARITHMETIC_TRAP || this == WARN;
  }

  /** Whether it reads the input that its first text names. */
  public boolean readsInput() {
    return this == INPUT || this == INPUT_OR;
  }

  /** Its steps, for {@link Polling}. Output and live inputs may block, so a poll follows soon. */
  public int cost() {
    if (readsInput()) {
      return Polling.INTERVAL;
    }
    return this == WARN || traits.contains(PRINTS) ? Polling.INTERVAL / 10 : 1;
  }

  public List<ValueType> operands() {
    return operands;
  }

  /** The number of operands. */
  public int takes() {
    return operands.size();
  }

  public boolean yields() {
    return method.getReturnType() == double.class;
  }

  /** The number of its parameters that have a type. */
  public int count(Class<?> type) {
    int count = 0;
    for (Class<?> parameter : method.getParameterTypes()) {
      count += parameter == type ? 1 : 0;
    }
    return count;
  }

  /** Whether it only enforces a machine's limits. Code without a machine omits it. */
  public boolean onlyEnforcesLimits() {
    return traits.contains(USES_MACHINE_IF_ANY) && !traits.contains(FALLIBLE);
  }

  /** Whether it can be left out when its result is not needed. */
  public boolean onlyReads() {
    return switch (this) {
      case LOAD, LOAD_OR_INPUT, DEGREES, DEPTH, ELEMENT, LABEL -> true;
      default -> false;
    };
  }

  /** The runtime does not overload what compiled code calls. */
  static Method methodOf(Class<?> owner, String name) {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return method;
      }
    }
    throw new IllegalArgumentException(name);
  }
}
