package org.implang;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lowering makes nodes, which use the runtime. Nothing goes the other way. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.implang");

    @ParameterizedTest
    @CsvSource({
        "lowering, semantics convert explain interop tools",
        "nodes, parser semantics convert explain lowering tools",
        "runtime, semantics convert explain lowering nodes interop tools",
        "interop, parser semantics convert explain lowering nodes tools"
    })
    void aPackageDoesNotReachAgainstTheFlow(String from, String others) {
        String[] packages = Stream.of(others.split(" "))
                .map(name -> "org.implang." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.implang." + from + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }

    @Test
    void theOnlyCircleGoesThroughTheLanguage() {
        slices().matching("org.implang.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noPlainNodeKnowsOfATunedOne() {
        noClasses()
                .that()
                .resideInAPackage("org.implang.nodes..")
                .and()
                .resideOutsideOfPackage("..tuning")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..nodes.tuning")
                .check(CLASSES);
    }

    @Test
    void noNodeKnowsTheSyntaxTreeOrAsksForItsDialect() {
        noClasses()
                .that()
                .resideInAPackage("org.implang.nodes..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.implang\\.syntax\\.(Expr|Command|Dialect\\$Rule).*")
                .check(CLASSES);
    }

    @Test
    void noStateIsStatic() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
