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

/** The optimiser builds on lowering, which makes nodes, which use the runtime. Nothing goes the other way. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.implang");

    @ParameterizedTest
    @CsvSource({
        "optimizer, parser semantics convert explain interop tools",
        "optimizer.analysis, lowering nodes runtime optimizer.nodes",
        "lowering, parser flow semantics convert explain interop tools optimizer",
        "nodes, parser flow optimizer semantics convert explain lowering tools",
        "runtime, optimizer semantics convert explain lowering nodes interop tools",
        "interop, optimizer parser semantics convert explain lowering nodes tools"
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
    void thePackagesFormNoCircle() {
        slices().matching("org.implang.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheContextPointsBackToTheLanguage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.implang")
                .and()
                .doNotHaveSimpleName("ImpContext")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("ImpLanguage")
                .check(CLASSES);
    }

    @Test
    void noNodeKnowsTheSyntaxTreeOrAsksForItsDialect() {
        noClasses()
                .that()
                .resideInAPackage("org.implang.nodes..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.implang\\.(syntax\\.(Expr|Command|Dialect\\$Rule)|program\\.(Expression|Statement)).*")
                .check(CLASSES);
    }

    @Test
    void noStateIsStatic() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
