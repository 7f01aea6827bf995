package org.implang.launcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class LayeringTest {
    @Test
    void theLauncherRunsProgramsThroughThePolyglotApiAlone() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.oracle.truffle..",
                        "org.implang",
                        "org.implang.nodes..",
                        "org.implang.lowering",
                        "org.implang.optimizer..",
                        "org.implang.runtime",
                        "org.implang.interop",
                        "org.implang.tools")
                .check(new ClassFileImporter().importPackages("org.implang.launcher"));
    }

    @Test
    void itsPackagesFormNoCircle() {
        slices().matching("org.implang.launcher.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPackages("org.implang.launcher"));
    }
}
