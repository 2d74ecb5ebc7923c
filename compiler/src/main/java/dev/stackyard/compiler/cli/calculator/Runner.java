package dev.stackyard.compiler.cli.calculator;

import dev.stackyard.compiler.cli.io.Worker;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compiles and runs lines on one machine, and undoes any that fail. */
final class Runner {
  private final Setup setup;
  private final Machine machine;
  private final Timer timer = new Timer("stackyard-timeout", true);
  private @Nullable Thread running;
  private volatile boolean timedOut;
  private boolean anyFailed;
  private boolean interrupted;
  private long nanosSpent;

  /** Ends a line without a message, because the user chose that. */
  static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A line that is ready to run, and the way to make its front end forget it. */
  record Line(Unit unit, List<Problem> warnings, Consumer<Machine> code, Runnable forget) {}

  Runner(Setup setup, Machine machine) {
    this.setup = setup;
    this.machine = machine;
  }

  boolean anyFailed() {
    return anyFailed;
  }

  /** Whether the user has stopped a line since this was last asked. */
  synchronized boolean wasInterrupted() {
    boolean was = interrupted && !timedOut;
    interrupted = false;
    return was;
  }

  long nanosSpent() {
    return nanosSpent;
  }

  /** Returns null after reporting the line's errors. */
  @Nullable Line compile(FrontEnd frontEnd, Source source) {
    Runnable forget = frontEnd.checkpoint();
    try {
      Problems problems = new Problems();
      Unit unit = frontEnd.readMetered(source, problems);
      problems.throwIfErrors();
      setup.reporter().report(problems.all());
      setup.reporter().registerLine(source);
      Consumer<Machine> code = Programs.compile(unit.topLevel(), source, setup.project().options());
      return new Line(unit, problems.all(), code, forget);
    } catch (Rejection e) {
      forget.run();
      fail(e);
      return null;
    }
  }

  /**
   * Returns whether the line's effects are kept. They are after a recursion overflow, which can be
   * resumed.
   */
  boolean run(Line line) {
    Runnable undo = State.of(machine).checkpoint();
    try {
      watch(line.code());
      return true;
    } catch (EvaluationException e) {
      fail(timedOut ? Worker.asTimeout(e, setup.timeout()) : e);
      // Only polish's counted recursion leaves the machine in a state that can be resumed.
      if (e.code().equals(Recur.CODE) && State.of(machine).nesting > 0) {
        return true;
      }
    } catch (OutOfMemoryError e) {
      fail(e);
    } catch (Cancelled e) {
      // The error that led here has been shown.
    }
    undo.run();
    return false;
  }

  void fail(Throwable failure) {
    anyFailed = true;
    setup.reporter().reportUserError(failure);
  }

  /** Stops the line that is running, if one is. */
  synchronized void interrupt() {
    if (running != null) {
      interrupted = true;
      running.interrupt();
    }
  }

  void close() {
    timer.cancel();
  }

  private void watch(Consumer<Machine> code) {
    TimerTask alarm =
        new TimerTask() {
          @Override
          public void run() {
            timedOut = true;
            interrupt();
          }
        };
    long start = System.nanoTime();
    timedOut = false;
    setRunning(Thread.currentThread());
    if (setup.timeout() < Integer.MAX_VALUE) {
      timer.schedule(alarm, (long) Math.ceil(setup.timeout() * 1000));
    }
    try {
      code.accept(machine);
    } finally {
      alarm.cancel();
      timer.purge();
      setRunning(null);
      nanosSpent += System.nanoTime() - start;
    }
  }

  /** Also clears an interrupt that was meant for a line which has now ended. */
  private synchronized void setRunning(@Nullable Thread thread) {
    running = thread;
    var unused = Thread.interrupted();
  }
}
