package dev.stackyard.compiler.jar;

import dev.stackyard.compiler.source.Failure;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Packs and unpacks jar files. */
public final class Jars {
  /** One date for all entries, so that the same input gives the same bytes. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final int MAX_ENTRY_BYTES = 256 << 20;

  private Jars() {}

  public static byte[] pack(@Nullable String mainClass, Map<String, byte[]> entries) {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    if (mainClass != null) {
      manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, mainClass);
    }
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(jar)) {
      begin(zip, JarFile.MANIFEST_NAME);
      manifest.write(zip);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        begin(zip, entry.getKey());
        zip.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar.toByteArray();
  }

  private static void begin(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(DATE);
    zip.putNextEntry(entry);
  }

  /** Reads the entries that mark a jar as ours, once the whole jar has proved to be intact. */
  public static List<byte[]> readEntries(String name, Path file, String prefix) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.stream().noneMatch(entry -> entry.getName().startsWith(prefix))) {
        throw new Failure(name + " is not a Stackyard jar: it has no " + prefix);
      }
      Map<String, byte[]> wanted = new TreeMap<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        byte[] content = content(zip, entry);
        if (entry.getName().startsWith(prefix)) {
          wanted.put(entry.getName(), content);
        }
      }
      return List.copyOf(wanted.values());
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new Failure(name + " is damaged, or is not a jar: " + e.getMessage());
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  private static byte[] content(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(MAX_ENTRY_BYTES);
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum for " + entry.getName());
      }
      return bytes;
    }
  }
}
