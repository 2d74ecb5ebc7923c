package dev.stackyard.compiler;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.stackyard");

  @Test
  void importsMakeNoCircles() {
    slices().matching("dev.stackyard.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noDialectKnowsAnother() {
    slices().matching("..frontend.(*)..").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void dialectsEndAtTheFrontEnd() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..ir..",
            "..analysis",
            "..assemble",
            "..calculus",
            "..lower",
            "..exactness",
            "..optimize",
            "..simd",
            "..ownership",
            "..integers",
            "..metering",
            "..interpret",
            "..backend",
            "..load",
            "..export",
            "..jar",
            "..supertypes",
            "..flat",
            "..formula")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..frontend..", "..driver")
        .check(CLASSES);
  }

  @Test
  void onlyTheBackEndUsesAsm() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..backend")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.objectweb..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineUsesItsLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..", "org.jline..", "ch.randelshofer..", "org.eclipse..", "com.google..")
        .check(CLASSES);
  }
}
