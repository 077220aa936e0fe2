package dev.sinew.checks;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The published modules, as they were built. */
final class Library {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sinew");

  private Library() {}

  static List<ModuleDescriptor> modules() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(path -> path.toString().matches(".*sinew-\\w+(-[^/\\\\]*\\.jar|.target.classes)"))
        .flatMap(path -> ModuleFinder.of(path).findAll().stream())
        .map(ModuleReference::descriptor)
        .filter(module -> !module.isAutomatic()) // The one for Spring Boot has nothing to call.
        .sorted(Comparator.comparing(ModuleDescriptor::name))
        .toList();
  }
}
