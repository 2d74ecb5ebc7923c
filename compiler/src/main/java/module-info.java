/** The Stackyard compiler. */
@SuppressWarnings("requires-automatic")
module dev.stackyard.compiler {
  requires transitive dev.stackyard.runtime;
  requires org.objectweb.asm;
  requires static org.jspecify;

  // Only the command line needs these.
  requires static ch.randelshofer.fastdoubleparser;
  requires static info.picocli;
  requires static java.logging;
  requires static java.management;
  requires static jmh.core;
  requires static org.eclipse.lsp4j;
  requires static org.eclipse.lsp4j.jsonrpc;
  requires static org.jline.reader;
  requires static org.jline.terminal;
  requires static org.objectweb.asm.commons;
  requires static org.objectweb.asm.util;

  exports dev.stackyard.compiler;
}
