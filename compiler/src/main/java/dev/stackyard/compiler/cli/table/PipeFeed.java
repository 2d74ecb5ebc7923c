package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads a pipe on a thread of its own, since a read from a stream cannot time out. */
final class PipeFeed implements Feed {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int CHUNKS_AHEAD = 16;

  private final BlockingQueue<Chunk> chunks = new ArrayBlockingQueue<>(CHUNKS_AHEAD);
  private final InputStream in;
  private final Thread reader = new Thread(this::readAll, "stackyard-input");
  private Chunk current = new Chunk(ByteBuffer.allocate(0), false, null);

  private record Chunk(ByteBuffer bytes, boolean isLast, @Nullable Throwable failure) {}

  PipeFeed(InputStream in) {
    this.in = in;
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public int read(byte[] buffer, int offset, int length, long timeoutNanos) throws IOException {
    if (!current.bytes.hasRemaining() && !current.isLast) {
      try {
        current =
            Objects.requireNonNullElse(chunks.poll(timeoutNanos, TimeUnit.NANOSECONDS), current);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Failure("interrupted");
      }
    }
    if (current.failure instanceof IOException failure) {
      throw failure;
    } else if (current.failure instanceof RuntimeException failure) {
      throw failure;
    } else if (current.failure instanceof Error failure) {
      throw failure;
    }
    int count = Math.min(length, current.bytes.remaining());
    current.bytes.get(buffer, offset, count);
    return current.isLast ? -1 : count;
  }

  @Override
  public void close() throws IOException {
    reader.interrupt();
    in.close();
  }

  private void readAll() {
    byte[] buffer = new byte[CHUNK_BYTES];
    try {
      Chunk chunk;
      do {
        chunk = readChunk(buffer);
        chunks.put(chunk);
      } while (!chunk.isLast);
    } catch (InterruptedException e) {
      // The feed has been closed.
    }
  }

  private Chunk readChunk(byte[] buffer) {
    try {
      int count = in.read(buffer);
      return new Chunk(ByteBuffer.wrap(Arrays.copyOf(buffer, Math.max(0, count))), count < 0, null);
    } catch (IOException | RuntimeException | Error e) {
      return new Chunk(ByteBuffer.allocate(0), true, e);
    }
  }
}
