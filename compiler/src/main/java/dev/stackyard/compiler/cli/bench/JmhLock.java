package dev.stackyard.compiler.cli.bench;

import dev.stackyard.compiler.source.Failure;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lock that all JMH runs on a machine share, so that they do not disturb each other. */
final class JmhLock implements Closeable {
  private static final long RETRY_MILLIS = 200;

  private @Nullable FileChannel channel;

  /** Waits for the lock, unless its file cannot be used. Warns in both cases. */
  void acquire(Consumer<String> warnings) {
    File file = new File(System.getProperty("java.io.tmpdir"), "jmh.lock");
    try {
      if (file.createNewFile()) {
        // JMH does the same, so that all users share the one lock.
        file.setWritable(true, false);
      }
      FileChannel opened = FileChannel.open(file.toPath(), StandardOpenOption.WRITE);
      channel = opened;
      if (!tryLock(opened)) {
        warnings.accept("another JMH benchmark is running, so this one waits for it to end");
        while (!tryLock(opened)) {
          Thread.sleep(RETRY_MILLIS);
        }
      }
    } catch (IOException e) {
      warnings.accept("cannot lock " + file + ", so another benchmark could disturb this one");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
