package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.LibraryClass;
import dev.stackyard.compiler.backend.RuntimeClasses;
import dev.stackyard.compiler.backend.SparkClasses;
import dev.stackyard.compiler.backend.TypedMethod;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.export.ExportedConstant;
import dev.stackyard.compiler.export.JavaNames;
import dev.stackyard.compiler.export.JavaSource;
import dev.stackyard.compiler.export.SparkFunctions;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.jar.Jars;
import dev.stackyard.compiler.lower.Inlining;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.services.Launcher;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles a project for a jar: its exports, its routines and its classes. */
public final class JarBuild {
  /** Up to this many instructions, exported code goes into the public class itself. */
  private static final int PUBLIC_CLASS_SIZE = 5_000;

  private final Project project;
  private final Problems problems;
  private final List<Export> exports;
  private final List<ExportedConstant> constants;
  private List<Export> methods;
  private final List<Unit> asProgram;

  public JarBuild(Project project, Problems problems) {
    this.project = project;
    this.problems = problems;
    asProgram = ProjectReader.of(project, Rules.OnError.STOP, problems);
    problems.throwIfErrors();
    // Exported methods have another default for errors than a program has, so they are read again.
    boolean defines = asProgram.stream().anyMatch(unit -> !unit.definitions().isEmpty());
    exports =
        Export.all(
            defines ? definitions(ProjectReader.forExport(project, new Problems())) : List.of(),
            problems);
    constants =
        ExportedConstant.all(
            asProgram.stream()
                .flatMap(unit -> unit.constants().stream())
                .filter(constant -> !constant.isList() && !constant.isPrivate())
                .map(
                    constant ->
                        ExportedConstant.of(constant.name(), constant.text(), constant.value()))
                .toList(),
            problems);
    problems.throwIfErrors();
    warnIfDegreesDoNotApply();
    methods = exports;
    if (definitions(asProgram).stream()
        .flatMap(d -> d.block().inputs().stream())
        .anyMatch(InputUse::optional)) {
      addMachineOverloads();
    }
  }

  /** A definition that follows its caller's angle unit starts in radians when Java calls it. */
  private void warnIfDegreesDoNotApply() {
    for (int i = 0; i < asProgram.size(); i++) {
      if (project.files().get(i).rules().has(Rules.Flag.DEGREES)) {
        asProgram.get(i).definitions().stream()
            .filter(
                definition ->
                    definition.summary().has(Trait.USES_ANGLE)
                        && !definition.summary().has(Trait.SETS_ANGLE))
            .forEach(
                definition ->
                    problems.report(
                        Kind.RADIANS_IN_JAVA,
                        definition.span(),
                        definition.span().quoted()
                            + " runs in radians when Java calls it, despite --degrees",
                        "start the definition with deg"));
      }
    }
  }

  /**
   * A definition that uses {@code e} or {@code π} also gets a Machine overload, in which an input
   * can override the constant. One that declares types does not.
   */
  private void addMachineOverloads() {
    List<Export> reading =
        Export.all(
            definitions(ProjectReader.of(project, Rules.OnError.IEEE, new Problems())),
            new Problems());
    Set<Span> typed =
        exports.stream()
            .filter(Export::isTyped)
            .map(export -> export.definition().span())
            .collect(Collectors.toSet());
    methods =
        Stream.concat(
                exports.stream().filter(export -> !export.signature().takesMachine()),
                reading.stream()
                    .filter(
                        export ->
                            export.signature().takesMachine()
                                && !typed.contains(export.definition().span())))
            .toList();
  }

  /** Exports come first, so that the public class still has room for them. */
  private void addEntries(Routines routines) {
    routines.nameLocals();
    long size = methods.stream().mapToLong(export -> export.definition().summary().size()).sum();
    for (Export export : methods) {
      Definition definition = export.definition();
      boolean standsInPublicClass =
          size <= PUBLIC_CLASS_SIZE && definition.span().source() == firstSource();
      Inlining inlining = standsInPublicClass ? Inlining.WHERE_POSSIBLE : Inlining.NEVER;
      export
          .signatures()
          .forEach(signature -> routines.addExport(signature, definition, inlining, firstSource()));
    }
    if (asProgram.stream().anyMatch(Unit::hasCode)) {
      Block topLevel = Programs.join(asProgram, true);
      routines.addProgram(Signature.onMachine(Launcher.TOP_LEVEL), topLevel, firstSource().start());
    }
  }

  private static List<Definition> definitions(List<Unit> units) {
    return units.stream().flatMap(unit -> unit.definitions().stream()).toList();
  }

  public List<Export> exports() {
    return exports;
  }

  public Batches routines() {
    Batches batches = Pipeline.of(this::addEntries, project.options());
    return sink ->
        Work.on(
            firstSource(),
            () -> {
              batches.forEach(sink);
              return batches;
            });
  }

  /** Takes the public class's binary name, such as {@code demo.Geometry}. */
  public ClassFiles classes(String className) {
    StringBuilder presets = new StringBuilder();
    new TreeMap<>(project.inputs())
        .forEach((name, value) -> presets.append(name + "=" + Formats.full(value) + "\n"));
    checkRecords(className);
    List<LibraryClass.Field> fields =
        constants.stream()
            .map(
                constant ->
                    new LibraryClass.Field(
                        constant.field(), constant.value(), constant.isDeprecated()))
            .toList();
    List<TypedMethod> typed =
        methods.stream()
            .flatMap(export -> export.typedMethods(JavaNames.simpleName(className)).stream())
            .toList();
    LibraryClass library =
        new LibraryClass(
            className.replace('.', '/'),
            firstSource(),
            routines(),
            typed,
            fields,
            presets.toString());
    try {
      return library.generate();
    } catch (Failure tooManyConstants) {
      ClassFiles classes = library.generateWithoutParameterNames();
      problems.report(
          Kind.NO_PARAMETER_NAMES,
          firstSource().start(),
          "the class has no room for its methods' parameter names",
          "to keep them, compile several jars");
      return classes;
    }
  }

  /** Takes the name of the class that Java sees, and that of the class with the code. */
  public Map<String, byte[]> sparkClasses(String className, String code) {
    List<SparkClasses.Function> functions = SparkFunctions.of(exports, problems);
    problems.throwIfErrors();
    return SparkClasses.generate(
        className.replace('.', '/') + "Spark", code.replace('.', '/'), functions);
  }

  /** Takes any further classes by internal name. */
  public byte[] jar(String className, boolean thin, Map<String, byte[]> extras) {
    ClassFiles own = classes(className);
    Map<String, byte[]> all = new TreeMap<>(own.files());
    all.putAll(extras);
    Map<String, byte[]> entries = new TreeMap<>();
    (thin ? all : RuntimeClasses.embed(own.main(), all))
        .forEach((name, file) -> entries.put(name + ".class", file));
    entries.put(ProjectFormat.ENTRY, ProjectFormat.write(project));
    return Jars.pack(className, entries);
  }

  /** The public class as Java source. */
  public JavaSource javaSource(String className) {
    checkRecords(className);
    return new JavaSource(
        className,
        project.files().stream().map(Project.SourceFile::source).toList(),
        constants,
        methods);
  }

  public byte[] sourcesJar(String className) {
    String path = className.replace('.', '/');
    Map<String, byte[]> entries = new TreeMap<>();
    entries.put(
        path + ".java", javaSource(className).declarations().getBytes(StandardCharsets.US_ASCII));
    // A debugger looks for a class's source file in the folder of its package.
    for (Source source : project.sources()) {
      if (Language.ofFile(source.name()).isPresent()) {
        String name = path.substring(0, path.lastIndexOf('/') + 1) + source.fileName();
        entries.put(
            entries.containsKey(name)
                ? "namesakes/" + entries.size() + "/" + source.fileName()
                : name,
            source.text().getBytes(StandardCharsets.UTF_8));
      }
    }
    return Jars.pack(null, entries);
  }

  private void checkRecords(String className) {
    Export.checkRecords(methods, JavaNames.simpleName(className), problems);
    problems.throwIfErrors();
  }

  private Source firstSource() {
    return project.files().get(0).source();
  }
}
