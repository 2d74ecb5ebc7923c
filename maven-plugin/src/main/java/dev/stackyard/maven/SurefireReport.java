package dev.stackyard.maven;

import dev.stackyard.compiler.examples.Outcome;
import dev.stackyard.compiler.source.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the outcomes of one source's examples in Surefire's format, which CI servers read. */
final class SurefireReport {
  private SurefireReport() {}

  static void write(Path folder, String className, List<Outcome> outcomes) throws IOException {
    try (OutputStream out =
        Files.newOutputStream(
            Files.createDirectories(folder).resolve("TEST-" + className + "-examples.xml"))) {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", className);
      xml.writeAttribute("time", seconds(outcomes.stream().mapToDouble(Outcome::seconds).sum()));
      xml.writeAttribute("tests", String.valueOf(outcomes.size()));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", "0");
      xml.writeAttribute(
          "failures",
          String.valueOf(outcomes.stream().filter(outcome -> outcome.failure() != null).count()));
      for (Outcome outcome : outcomes) {
        write(className, outcome, xml);
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static void write(String className, Outcome outcome, XMLStreamWriter xml)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("name", legal(outcome.span().text()));
    xml.writeAttribute("classname", className);
    xml.writeAttribute("time", seconds(outcome.seconds()));
    Problem failure = outcome.failure();
    if (failure != null) {
      xml.writeStartElement("failure");
      xml.writeAttribute("message", legal(failure.message()));
      xml.writeAttribute("type", "example");
      xml.writeCharacters(legal(failure.render(false)));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String seconds(double time) {
    return String.format(Locale.ROOT, "%.3f", time);
  }

  /** XML cannot hold every character, not even escaped. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}&&[^\\n]]", "?");
  }
}
