package dev.stackyard.runtime.services;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Objects that one thread reuses, so that calls allocate nothing. An object that an exception keeps
 * from being returned is garbage-collected.
 *
 * <p>A thread refers to its pool only weakly, since a strong reference would keep this library's
 * class loader alive for as long as the thread lives. {@link PerThread} holds the pool instead.
 */
public final class Pool<T> {
  private final List<T> free = new ArrayList<>();

  private Pool() {}

  /** One pool for each thread. */
  public static final class PerThread<T> {
    @SuppressWarnings("ThreadLocalUsage") // Each instance is itself a constant.
    private final ThreadLocal<WeakReference<Pool<T>>> own = new ThreadLocal<>();

    private final Map<Thread, Pool<T>> all = Collections.synchronizedMap(new WeakHashMap<>());

    public PerThread() {}

    public Pool<T> ofThisThread() {
      WeakReference<Pool<T>> reference = own.get();
      Pool<T> pool = reference == null ? null : reference.get();
      return pool != null ? pool : register();
    }

    private Pool<T> register() {
      Pool<T> pool = new Pool<>();
      all.put(Thread.currentThread(), pool);
      own.set(new WeakReference<>(pool));
      return pool;
    }
  }

  /** Returns null if there is nothing to reuse. */
  @SuppressWarnings("exports") // Callers need not have the annotation.
  public @Nullable T take() {
    return free.isEmpty() ? null : free.remove(free.size() - 1);
  }

  public void give(T object) {
    free.add(object);
  }
}
