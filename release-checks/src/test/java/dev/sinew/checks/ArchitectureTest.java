package dev.sinew.checks;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.ANNOTATIONS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import dev.sinew.CycleException;
import dev.sinew.store.Change;
import dev.sinew.store.ListChange;
import dev.sinew.web.TemplateException;
import dev.sinew.web.Upload;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy("dev.sinew", "dev.sinew.internal..")
        .layer("store")
        .definedBy("dev.sinew.store..")
        .layer("json")
        .definedBy("dev.sinew.json..")
        .layer("jdbc")
        .definedBy("dev.sinew.jdbc..")
        .layer("ui")
        .definedBy("dev.sinew.ui..")
        .layer("web")
        .definedBy("dev.sinew.web..", "dev.sinew.spring")
        .layer("swing")
        .definedBy("dev.sinew.swing..")
        .layer("javafx")
        .definedBy("dev.sinew.javafx..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("store")
        .mayOnlyAccessLayers("core")
        .whereLayer("json")
        .mayOnlyAccessLayers("core", "store")
        .whereLayer("jdbc")
        .mayOnlyAccessLayers("core", "store", "json")
        .whereLayer("ui")
        .mayOnlyAccessLayers("core", "store")
        .whereLayer("web")
        .mayOnlyAccessLayers("core", "store", "json", "ui")
        .whereLayer("swing")
        .mayOnlyAccessLayers("core", "store", "ui")
        .whereLayer("javafx")
        .mayOnlyAccessLayers("core", "store", "ui")
        .check(Library.CLASSES);
  }

  @Test
  void eachLayerOfTheEngineKnowsOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("tools")
        .definedBy("dev.sinew.internal")
        .layer("graph")
        .definedBy("dev.sinew.internal.graph")
        .layer("transaction")
        .definedBy("dev.sinew.internal.transaction")
        .layer("scheduling")
        .definedBy("dev.sinew.internal.scheduling")
        .layer("collection")
        .definedBy("dev.sinew.internal.collection")
        .layer("inspection")
        .definedBy("dev.sinew.internal.inspection")
        .whereLayer("tools")
        .mayNotAccessAnyLayer()
        .whereLayer("graph")
        .mayOnlyAccessLayers("tools")
        .whereLayer("transaction")
        .mayOnlyAccessLayers("tools", "graph")
        .whereLayer("scheduling")
        .mayOnlyAccessLayers("tools", "graph")
        .whereLayer("collection")
        .mayOnlyAccessLayers("tools", "graph", "transaction")
        .check(Library.CLASSES);
  }

  @Test
  void eachLayerOfTheStoreKnowsOnlyThoseBelowIt() {
    String[] base = {"declaration", "transfer", "sequence"};
    String[] tree = {"declaration", "transfer", "sequence", "tree"};
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        List.of("declaration", "transfer", "sequence", "tree", "reconcile", "undo", "list")) {
      layers = layers.layer(name).definedBy("dev.sinew.store." + name);
    }
    layers
        .whereLayer("declaration")
        .mayNotAccessAnyLayer()
        .whereLayer("sequence")
        .mayNotAccessAnyLayer()
        .whereLayer("transfer")
        .mayOnlyAccessLayers("declaration")
        .whereLayer("tree")
        .mayOnlyAccessLayers(base)
        .whereLayer("reconcile")
        .mayOnlyAccessLayers(tree)
        .whereLayer("undo")
        .mayOnlyAccessLayers(tree)
        .whereLayer("list")
        .mayOnlyAccessLayers(tree)
        .check(Library.CLASSES);
  }

  @Test
  void eachLayerOfThePagesKnowsOnlyThoseBelowIt() {
    List<String> upwards =
        List.of("wire", "markup", "expression", "view", "template", "tab", "servlet", "testing");
    for (int i = 1; i < upwards.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage("dev.sinew.web." + upwards.get(i - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              upwards.stream().skip(i).map(name -> "dev.sinew.web." + name).toArray(String[]::new))
          .check(Library.CLASSES);
    }
  }

  @Test
  void packagesFormNoCycle() {
    // A lower package must name the annotations that users import, and the data that they are
    // given.
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            alwaysTrue(),
            ANNOTATIONS.or(
                belongToAnyOf(
                    CycleException.class,
                    Change.class,
                    ListChange.class,
                    TemplateException.class,
                    Upload.class)))
        .check(Library.CLASSES);
  }

  @Test
  void theCoreNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("dev.sinew", "dev.sinew.internal..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.sinew", "dev.sinew.internal..", "java..", "jdk.jfr", "org.jspecify..")
        .check(Library.CLASSES);
  }

  @Test
  void theComponentModelKnowsNoToolkit() {
    noClasses()
        .that()
        .resideInAPackage("dev.sinew.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.swing..", "javafx..")
        .check(Library.CLASSES);
  }
}
