package org.implang;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text flows one way: parser, syntax, and then either lowering and nodes, or semantics. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.implang");

    @ParameterizedTest
    @CsvSource({
        "syntax, parser values semantics convert lowering nodes runtime interop",
        "parser, values semantics convert lowering nodes runtime interop",
        "values, parser semantics convert lowering nodes runtime interop",
        "semantics, parser convert lowering nodes runtime interop",
        "convert, parser lowering nodes runtime interop",
        "lowering, parser semantics convert",
        "nodes, parser semantics convert lowering",
        "runtime, semantics convert lowering nodes interop",
        "interop, parser semantics convert lowering nodes"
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
    void whatExplainsAProgramNeedsNoTruffle() {
        noClasses()
                .that()
                .resideInAnyPackage("..syntax", "..parser", "..values", "..semantics", "..convert")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.oracle.truffle..", "org.graalvm..")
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
