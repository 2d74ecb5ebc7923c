package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces a file all at once, so that a kill or a full disk leaves the old one whole. */
public final class AtomicFile {
  private static final int MAX_LINKS = 40;

  /** The names under which a process sees the files that it already has open. */
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?:/dev|/proc/[^/]+(?:/task/[^/]+)?)/fd/([0-9]+)");

  private AtomicFile() {}

  /**
   * Produces a file's content. Windows renames no file that is open, so it must close its input.
   */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(String name, Environment environment, byte[] bytes) {
    write(name, environment, out -> out.write(bytes));
  }

  public static void write(String name, Environment environment, Content content) {
    try {
      Path target = followLinks(environment.resolve(name).toAbsolutePath());
      Matcher descriptor = DESCRIPTOR.matcher(target.toString());
      String open = descriptor.matches() ? descriptor.group(1) : "";
      if (open.equals("1") || open.equals("2")) {
        content.writeTo(open.equals("1") ? environment.out() : environment.err());
      } else if (open.isEmpty() && (!Files.exists(target) || Files.isRegularFile(target))) {
        replace(target, content);
      } else {
        // A device, a pipe or an open stream must be neither renamed over nor cut short.
        try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
          content.writeTo(out);
        }
      }
    } catch (IOException e) {
      throw Failure.of("cannot write " + name, e);
    }
  }

  /** Unlike {@link Path#toRealPath}, it needs no file at the end, and stops at an open stream. */
  private static Path followLinks(Path start) throws IOException {
    Path path = start;
    for (int links = 0; links < MAX_LINKS; links++) {
      Path folder = path.getParent();
      path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
      if (DESCRIPTOR.matcher(path.toString()).matches() || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new IOException("its symbolic links form a loop");
  }

  private static void replace(Path target, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".stackyard-" + unique + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      boolean canStandIn;
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        canStandIn = !Files.exists(target) || copyOwnership(target, draft);
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      if (canStandIn) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        try (OutputStream out = Files.newOutputStream(target)) {
          Files.copy(draft, out);
        }
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Returns false if this user may not give the draft the old file's owner and group. */
  private static boolean copyOwnership(Path target, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null) {
      return true;
    }
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    PosixFileAttributes own = view.readAttributes();
    view.setPermissions(old.permissions());
    try {
      if (!own.group().equals(old.group())) {
        view.setGroup(old.group());
      }
      if (!own.owner().equals(old.owner())) {
        view.setOwner(old.owner());
      }
      return true;
    } catch (FileSystemException e) {
      return false;
    }
  }
}
