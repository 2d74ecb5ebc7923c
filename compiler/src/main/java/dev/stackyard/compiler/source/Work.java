package dev.stackyard.compiler.source;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The meter of one compilation. Every pass reports its work here, in units of about one visit to
 * one instruction. That is where a compilation notices an interrupt, and where it is refused for
 * its size. Nothing is timed, so a source fares alike on every machine.
 */
public final class Work {
  /**
   * What any compilation may spend. Each character and each instruction of its own earns it more.
   */
  private static final long ALLOWANCE = 400_000_000;

  private static final int EARNED = 1_000;
  private static final int BETWEEN_POLLS = 2_000;
  private static final ThreadLocal<@Nullable Work> CURRENT = new ThreadLocal<>();

  /** Null for work that must not fail. */
  private final @Nullable Span start;

  private final long limit;
  private long allowance = ALLOWANCE;
  private long spent;
  private long nextPoll;

  private Work(@Nullable Span start, long limit) {
    this.start = start;
    this.limit = limit;
  }

  /** Runs a compilation of a source, which may spend at most so many units. */
  public static <T> T limitedTo(long limit, Source source, Supplier<T> compilation) {
    return under(new Work(source.start(), limit), compilation);
  }

  /** Runs a stage as a part of the compilation that is under way, or else as one of its own. */
  public static <T> T on(Source source, Supplier<T> stage) {
    return CURRENT.get() != null ? stage.get() : limitedTo(Long.MAX_VALUE, source, stage);
  }

  /** Runs stages that are compilations of their own, and no part of the one that is under way. */
  public static <T> T apart(Supplier<T> stages) {
    return under(null, stages);
  }

  /** For work that is not charged to any source, and that an interrupt must not end. */
  public static <T> T unmetered(Supplier<T> work) {
    return under(new Work(null, Long.MAX_VALUE), work);
  }

  /** Lets another thread carry on this thread's compilation, while this one waits. */
  public static <T> Supplier<T> handOver(Supplier<T> work) {
    Work current = CURRENT.get();
    return current == null ? work : () -> under(current, work);
  }

  /** Throws a {@link Rejection} if the compilation has to end. */
  public static void spend(long units) {
    Work work = CURRENT.get();
    if (work != null) {
      work.spent += units;
      if (work.spent >= work.nextPoll) {
        work.poll();
      }
    }
  }

  /** Spends a unit on each item, as the caller comes to it. */
  public static <T> Iterable<T> over(List<T> items) {
    if (items.size() <= BETWEEN_POLLS) {
      spend(items.size());
      return items;
    }
    return () ->
        new Iterator<>() {
          private final Iterator<T> all = items.iterator();

          @Override
          public boolean hasNext() {
            return all.hasNext();
          }

          @Override
          public T next() {
            spend(1);
            return all.next();
          }
        };
  }

  /** Takes a number of characters or instructions, each of which is about to be compiled once. */
  public static void earn(long size) {
    Work work = CURRENT.get();
    if (work != null) {
      work.allowance += EARNED * size;
    }
  }

  /** Ends the compilation, because a part of it would not fit into memory. */
  public static Rejection tooLarge(Span place, String what) {
    return refusal(place, what, "split it into smaller definitions");
  }

  private static <T> T under(@Nullable Work meter, Supplier<T> work) {
    Work outer = CURRENT.get();
    CURRENT.set(meter);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  private void poll() {
    if (start != null && Thread.currentThread().isInterrupted()) {
      throw refusal(start, "the compilation was interrupted", "");
    } else if (start != null && spent > limit) {
      throw refusal(
          start,
          "compiling this takes more than the limit of " + limit + " units of work",
          "make it shorter, or nest less");
    } else if (start != null && spent > allowance) {
      throw refusal(
          start,
          "this generates too much code for its length",
          "nest less, or split it into smaller definitions");
    }
    nextPoll = Math.min(spent + BETWEEN_POLLS, limit == Long.MAX_VALUE ? limit : limit + 1);
  }

  private static Rejection refusal(Span place, String message, String hint) {
    return new Rejection(List.of(new Problem(Kind.ERROR, place, message, hint)));
  }
}
