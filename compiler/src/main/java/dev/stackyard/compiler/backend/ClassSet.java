package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_DEPRECATED;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.V17;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.services.Checks;
import dev.stackyard.runtime.services.Launcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * The classes of one compilation. Entries go into the main class, and other methods too until its
 * constant pool could fill up.
 */
final class ClassSet {
  /** The weight of code that one class takes, which bounds its constants below 65,535. */
  private static final int CLASS_WEIGHT = 50_000;

  private static final int METHOD_OVERHEAD = 20;
  private static final int SHORT_CONSTANTS = 256;

  private static final List<String> HOST_TYPES =
      List.of(
          "java/util/function/DoubleSupplier",
          "java/util/function/DoubleUnaryOperator",
          "java/util/function/DoubleBinaryOperator");

  private final Entries entries;
  private final boolean forJar;
  private final OpenClass main;
  private final Source mainSource;
  private final Tables tables;
  private final List<OpenClass> unfinished = new ArrayList<>();
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<@Nullable Source, OpenClass> open = new HashMap<>();
  private final Map<String, String> homes = new HashMap<>();
  private final Map<HostFunction, String> hostFields = new LinkedHashMap<>();
  private int pieces;
  private boolean isTrial;
  private boolean triesPieces;

  /** A class that takes methods. */
  static final class OpenClass {
    private final String name;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private int weight;

    private OpenClass(String name) {
      this.name = name;
    }

    String name() {
      return name;
    }

    ClassWriter writer() {
      return writer;
    }

    private void fillShortConstants() {
      for (int i = 0; i < SHORT_CONSTANTS; i++) {
        writer.newConst(i);
      }
    }
  }

  /** What the entries become. */
  enum Entries {
    INTERNAL,
    INSTANCE,
    /**
     * Public methods in a jar. There each source gets classes of its own, since a class can name
     * only one source file, and positions leave out folders.
     */
    EXPORTED,
    /** The same, for a class whose constants leave no room for the names of parameters. */
    EXPORTED_WITHOUT_NAMES
  }

  ClassSet(
      String name, String superclass, List<String> interfaces, Source source, Entries entries) {
    this.entries = entries;
    this.forJar = entries == Entries.EXPORTED || entries == Entries.EXPORTED_WITHOUT_NAMES;
    tables = new Tables(name);
    mainSource = source;
    main = start(name, ACC_PUBLIC, superclass, interfaces, source);
  }

  ClassWriter main() {
    return main.writer;
  }

  Tables tables() {
    return tables;
  }

  String mainName() {
    return main.name;
  }

  boolean isMainSource(Source source) {
    return source == mainSource;
  }

  boolean namesParameters() {
    return entries == Entries.EXPORTED;
  }

  boolean hasLineNumbers() {
    return forJar;
  }

  void emit(List<Routine> routines) {
    List<Piece> roots = new ArrayList<>();
    List<OpenClass> hosts = new ArrayList<>();
    for (Routine routine : routines) {
      Piece root = Splitter.split(routine, tried -> fits(routine, tried, entries));
      roots.add(root);
      if (routine.isEntry()) {
        main.weight += root.weight() + METHOD_OVERHEAD;
      }
    }
    for (int i = 0; i < routines.size(); i++) {
      Routine routine = routines.get(i);
      OpenClass home = routine.isEntry() ? main : place(routine.source(), roots.get(i).weight());
      hosts.add(home);
      homes.put(routine.signature().name(), home.name);
    }
    for (int i = 0; i < routines.size(); i++) {
      Routine routine = routines.get(i);
      new MethodEmitter(
              this, routine, new Storage(routine, roots.get(i)), begin(routine, hosts.get(i)))
          .emitRoutine(roots.get(i));
    }
    // A full class's bytes take far less memory than its writer.
    for (OpenClass host : List.copyOf(unfinished)) {
      if (host != main && !open.containsValue(host)) {
        finish(host);
      }
    }
  }

  /**
   * Emits a routine into classes that are thrown away, and returns whether the JIT would take each
   * method.
   */
  static boolean fits(Routine routine, Piece root, Entries entries) {
    ClassSet trial = new ClassSet("Trial", Bytecode.OBJECT, List.of(), routine.source(), entries);
    trial.isTrial = true;
    trial.triesPieces = Statement.flatten(root.body()).stream().anyMatch(Piece.class::isInstance);
    // In a full constant pool, each ldc takes the longer form.
    trial.main.fillShortConstants();
    try {
      new MethodEmitter(
              trial, routine, new Storage(routine, root), trial.begin(routine, trial.main))
          .emitRoutine(root);
      return true;
    } catch (RuntimeException tooLarge) {
      // ASM also limits its work on a method's frames, with an exception that older versions lack.
      return false;
    }
  }

  void endMethod(MethodVisitor method, int locals, Piece code) {
    if (isTrial) {
      MethodSize.check(method, locals, code, triesPieces);
    }
    if (!triesPieces) {
      method.visitMaxs(0, 0);
      method.visitEnd();
    }
  }

  boolean isInstanceMethod(Routine routine) {
    return routine.isEntry() && entries == Entries.INSTANCE;
  }

  private MethodVisitor begin(Routine routine, OpenClass host) {
    Signature signature = routine.signature();
    String descriptor = Bytecode.descriptor(signature);
    // Only the overload that boxes several results with lists is for callers.
    if (forJar && routine.isEntry() && !signature.takesReferences() && !signature.isWrapped()) {
      return beginPublic(signature.name(), descriptor, signature, signature.takesArray());
    }
    int access = isInstanceMethod(routine) ? ACC_PUBLIC : ACC_STATIC;
    return Bytecode.begin(host.writer, access, signature.name(), descriptor);
  }

  /** Begins a method for Java's callers, with the parameters of an entry and perhaps its array. */
  MethodVisitor beginPublic(String name, String descriptor, Signature entry, boolean takesOut) {
    int access =
        ACC_PUBLIC
            | ACC_STATIC
            | (name.equals(Launcher.TOP_LEVEL) ? ACC_SYNTHETIC : 0)
            | (entry.isDeprecated() ? ACC_DEPRECATED : 0);
    MethodVisitor method = main.writer.visitMethod(access, name, descriptor, null, null);
    if (namesParameters()) {
      if (entry.takesMachine()) {
        method.visitParameter("machine", 0);
      }
      entry.parameters().forEach(parameter -> method.visitParameter(parameter, 0));
      if (takesOut) {
        method.visitParameter("out", 0);
      }
    }
    if (entry.isDeprecated()) {
      method.visitAnnotation(Bytecode.DEPRECATED, true).visitEnd();
    }
    method.visitCode();
    return method;
  }

  OpenClass place(Source source, int weight) {
    OpenClass host = open.get(forJar ? source : null);
    if (host == null || host.weight + weight > CLASS_WEIGHT) {
      String name = main.name + "$" + (files.size() + unfinished.size());
      host = start(name, 0, Bytecode.OBJECT, List.of(), source);
      if (isTrial) {
        host.fillShortConstants();
      }
    }
    host.weight += weight + METHOD_OVERHEAD;
    return host;
  }

  String pieceName(Routine routine) {
    return routine.signature().name() + "$part" + ++pieces;
  }

  void invoke(MethodVisitor method, Signature callee) {
    String owner = isTrial ? main.name : requireNonNull(homes.get(callee.name()));
    Bytecode.invokeStatic(method, owner, callee.name(), Bytecode.descriptor(callee));
  }

  /** Pushes a host function from a static field of the main class, and returns its type. */
  String loadHost(MethodVisitor method, HostFunction function) {
    String type =
        function.takesArray()
            ? "java/util/function/ToDoubleFunction"
            : HOST_TYPES.get(function.arity());
    String field = hostFields.get(function);
    if (field == null) {
      field = "host$" + hostFields.size();
      hostFields.put(function, field);
      main.writer.visitField(ACC_STATIC, field, "L" + type + ";", null, null).visitEnd();
    }
    method.visitFieldInsn(GETSTATIC, main.name, field, "L" + type + ";");
    return type;
  }

  /** A position in the form that {@link Checks} reads. */
  String site(Span span) {
    return span.site(forJar ? span.source().fileName() : span.source().name());
  }

  private void finish(OpenClass host) {
    unfinished.remove(host);
    host.writer.visitEnd();
    try {
      files.put(host.name, host.writer.toByteArray());
    } catch (ClassTooLargeException e) {
      throw new Failure(
          "too many definitions for the JVM's limit of 65,535 constants in one class;"
              + " compile them into several jars");
    }
  }

  ClassFiles finish() {
    tables.declare(main.writer);
    List.copyOf(unfinished).forEach(this::finish);
    Map<String, Object> fields = new HashMap<>();
    hostFields.forEach((function, field) -> fields.put(field, function.target()));
    return new ClassFiles(main.name, files, fields);
  }

  private OpenClass start(
      String name, int access, String superclass, List<String> interfaces, Source source) {
    OpenClass host = new OpenClass(name);
    String[] implemented = interfaces.toArray(new String[0]);
    host.writer.visit(V17, access | ACC_FINAL | ACC_SUPER, name, null, superclass, implemented);
    if (forJar) {
      host.writer.visitSource(source.fileName(), null);
    }
    unfinished.add(host);
    open.put(forJar ? source : null, host);
    return host;
  }
}
