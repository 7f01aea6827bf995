package org.implang;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.implang.syntax.Keywords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text flows one way: parser, syntax, program, and then whatever reads the program. */
class LayoutTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.implang");

    @ParameterizedTest
    @CsvSource({
        "syntax, syntax",
        "parser, parser syntax",
        "values, values syntax",
        "faults, faults values syntax",
        "operations, operations faults values syntax",
        "program, program parser operations faults values syntax",
        "flow, flow program operations faults values syntax",
        "analysis, analysis explain flow semantics program operations faults values syntax",
        "checks, checks analysis program parser operations faults values syntax",
        "semantics, semantics program operations faults values syntax",
        "convert, convert semantics program parser operations faults values syntax",
        "explain, explain semantics program parser operations faults values syntax",
        "verify, verify analysis flow explain semantics program parser operations faults values syntax",
        "explore, explore explain semantics program operations faults values syntax",
        "format, format parser syntax",
        "verify.smt, verify.smt",
        "verify.conditions, verify.conditions verify.smt values",
        "verify.translation, verify.translation verify.conditions verify.smt program operations faults values syntax"
    })
    void aPackageUsesOnlyWhatComesBeforeIt(String from, String allowed) {
        noClasses()
                .that()
                .resideInAPackage("org.implang." + from + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.implang\\.(?!(" + allowed.replace(' ', '|') + ")\\.).*")
                .check(CLASSES);
    }

    @Test
    void whatComputesAMeaningReadsOnlyTheResolvedProgram() {
        noClasses()
                .that()
                .resideInAnyPackage("..flow..", "..analysis..", "..verify..", "..semantics..")
                .and()
                .doNotHaveSimpleName("Configuration")
                .and()
                .doNotHaveSimpleName("Residuals")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.implang\\.syntax\\.(Command(\\$.*)?|Expr(\\$(?!Combiner|Operation).*)?|Wanted)")
                .check(CLASSES);
    }

    @Test
    void thereIsNoCircle() {
        slices().matching("org.implang.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void itNeedsNoFileSystemNoTerminalAndNoThread() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\..*|java\\.io\\.(File.*|Console|PrintStream)|java\\.net\\..*|java\\.lang\\.(Thread|Process.*)")
                .check(CLASSES);
    }

    @Test
    void noStateIsStatic() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @Test
    void theEditorColoursEveryKeyword() throws IOException {
        String grammar = Files.readString(
                Path.of(System.getProperty("imp.root"), "editors/vscode/syntaxes/imp.tmLanguage.json"));
        assertThat(Keywords.ALL)
                .allMatch(word -> Pattern.compile("[:|]" + word + "[|)(]")
                        .matcher(grammar)
                        .find());
    }
}
