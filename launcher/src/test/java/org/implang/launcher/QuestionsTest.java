package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** The questions beyond partial correctness: equivalence, outlines, and a contract by flags. */
@ExtendWith(NeedsSolver.class)
class QuestionsTest {
    private static final Map<String, Integer> STATUS = Map.of("equivalent", 0, "different", 1, "unknown", 5);
    private static final String POWER =
            "{ n >= 0 } p := 1; i := 0; while i < n do (p := 2 * p; i := i + 1) { p = 2 ^ n }";

    @TestFactory
    Stream<DynamicTest> equivalences() throws IOException {
        return ProofCase.readAll("equivalences.txt")
                .map(it -> DynamicTest.dynamicTest(it.name(), () -> {
                    String[] programs = it.text().split("\n--\n", -1);
                    Imp.Result result = it.run(
                            "", "equiv", "--timeout", "60s", "--format", "json", "-e", programs[0], "-e", programs[1]);
                    assertThat(result.json().get("verdict").getAsString())
                            .as(result.out())
                            .isEqualTo(it.verdict());
                    assertThat(result.status()).isEqualTo(STATUS.get(it.verdict()));
                }));
    }

    @Test
    void aDifferenceIsShownSideBySide() {
        Imp.Result result = Imp.run("equiv", "-e", "y = x / 2 * 2;", "-e", "y = x;");
        assertThat(result.out()).containsPattern("y = -?[02] +≠ +y = -?1").contains("imp --set x=");
    }

    @Test
    void anOutlineInWhileIsAProgramThatIsProved() {
        Imp.Result outline = Imp.run("verify", "--total", "--outline", "-e", POWER);
        assertThat(outline.out()).contains("|= {", "decreases");
        assertThat(outline.err()).doesNotContain("warning");
        assertThat(Imp.run("verify", "--total", "-e", outline.out()).out())
                .contains(": proved")
                .doesNotContain("invariant");
    }

    @Test
    void withNoPreconditionAnOutlineStartsWithTheWeakest() {
        Imp.Result result = Imp.run("verify", "--outline", "--ensures", "y > 5", "-e", "x = x + 1; y = 2 * x;");
        assertThat(result.out()).startsWith("// { 2 * (x + 1) > 5 }");
        assertThat(result.status()).isZero();
    }

    @Test
    void anInferredMeasureHoldsAtRunTime() {
        String text = "read a, b; assume a > 0 and b > 0; while a != b @ { if a > b { a -= b; } else { b -= a; } }";
        String measure = Imp.run("verify", "--total", "--format", "json", "-e", text.replace("@", ""))
                .json()
                .getAsJsonArray("measures")
                .get(0)
                .getAsJsonObject()
                .get("decreases")
                .getAsString();
        assertThat(Imp.withInput("84 36", "-e", text.replace("@", "decreases " + measure))
                        .out())
                .contains("a = 12");
    }

    @Test
    void cvc5GivesTheSameVerdicts() {
        Assumptions.assumeTrue(
                Stream.of(System.getenv("PATH").split(":", -1)).anyMatch(it -> Files.exists(Path.of(it, "cvc5"))));
        String sum = "read n; assume n >= 0; s = 0; for (i = 0; i < n; i++) { s += 2; } assert s == ";
        assertThat(Imp.run("verify", "--total", "--solver", "cvc5", "-e", sum + "2 * n;")
                        .status())
                .isZero();
        assertThat(Imp.run("verify", "--total", "--solver", "cvc5", "-e", sum + "n;")
                        .status())
                .isOne();
    }

    @Test
    void aSolverThatCrashesProvesNoEquivalence() {
        Imp.Result result = Imp.run("equiv", "--solver", "false", "-e", "y = x + x;", "-e", "y = 2 * x;");
        assertThat(result.out()).contains("the solver failed");
        assertThat(result.status()).isEqualTo(5);
    }
}
