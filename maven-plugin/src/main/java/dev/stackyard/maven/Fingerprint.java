package dev.stackyard.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * A digest of everything that a build's outputs depend on. It uses content, since dates are
 * unreliable.
 */
final class Fingerprint {
  private Fingerprint() {}

  /** Takes the sources, and all the files that they use. */
  static String of(List<Path> files, Options options) {
    MessageDigest digest = sha256();
    digest.update((compilerVersion() + " " + options).getBytes(UTF_8));
    for (Path file : files) {
      try {
        byte[] content = Files.readAllBytes(file);
        digest.update(("\n" + file + "\n" + content.length + "\n").getBytes(UTF_8));
        digest.update(content);
      } catch (IOException e) {
        throw Failure.of("cannot read " + file, e);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  static String of(byte[] content) {
    return HexFormat.of().formatHex(sha256().digest(content));
  }

  /** Its path has its version number, and its date tells two builds of one version apart. */
  private static String compilerVersion() {
    URL jar = Stackyard.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return jar + " " + Files.getLastModifiedTime(Path.of(jar.toURI()));
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return jar.toString();
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
