package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(NeedsSolver.class)
@Tag("slow")
class ProofsTest {
    private static final Map<String, Integer> STATUS = Map.of("proved", 0, "refuted", 1, "unknown", 5);

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> verdicts() throws IOException {
        return Stream.concat(ProofCase.readAll("proofs.txt"), ProofCase.readAll("exercises.txt"))
                .map(it -> DynamicTest.dynamicTest(it.name(), () -> {
                    String timeout = it.verdict().equals("unknown") ? "3s" : "60s";
                    Imp.Result result = it.run("", "verify", "--timeout", timeout, "--format", "json", "-e", it.text());
                    assertThat(result.json().get("verdict").getAsString())
                            .as(result.out())
                            .isEqualTo(it.verdict());
                    assertThat(result.status()).isEqualTo(STATUS.get(it.verdict()));
                    if (result.status() == 1) {
                        replay(it, result.json());
                    }
                }));
    }

    private static void replay(ProofCase refuted, JsonObject report) {
        JsonObject example = report.getAsJsonObject("counterexample");
        String call = example.get("call").isJsonNull()
                ? ""
                : "\n" + example.get("call").getAsString() + ";";
        List<String> args = new ArrayList<>(List.of("--notes", "--format", "json", "-e", refuted.text() + call));
        refuted.flags().stream().filter(it -> !it.equals("--total")).forEach(args::add);
        example.getAsJsonArray("set").forEach(it -> args.addAll(List.of("--set", it.getAsString())));
        args.addAll(
                example.has("choices")
                        ? List.of("--choices=" + example.get("choices").getAsString())
                        : List.of());
        args.addAll(example.has("diverges") ? List.of("--max-steps", "50000") : List.of());
        Imp.Result run = Imp.withInput(example.get("input").getAsString(), args.toArray(String[]::new));
        if (example.has("diverges")) {
            assertThat(run.status()).isEqualTo(4);
        } else {
            assertThat(run.json().get("error")).isEqualTo(report.get("error"));
        }
        assertThat(report.getAsJsonArray("obligations").toString()).containsOnlyOnce("\"refuted\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary-search", "insertion-sort"})
    void theExamplesAreProved(String name) {
        assertThat(Imp.run("verify", Imp.example("proofs/" + name + ".imp")).out())
                .contains(": proved: ");
    }

    @Test
    void anInferredInvariantCanBePastedIn() {
        String text =
                "read n, d; assume n >= 0 and d > 0; q = 0; r = n; while r >= d @ { r -= d; q++; } assert q * d + r == n and r >= 0;";
        String invariant = Imp.run("verify", "--format", "json", "-e", text.replace("@", ""))
                .json()
                .getAsJsonArray("invariants")
                .get(0)
                .getAsJsonObject()
                .get("invariant")
                .getAsString();
        assertThat(invariant).isEqualTo("q * d + r == n and r >= 0");
        Imp.Result pasted = Imp.run("verify", "--show-conditions", "-e", text.replace("@", "invariant " + invariant));
        assertThat(pasted.out())
                .contains("the invariant is kept by a turn", "⇒ (q + 1) * d + (r - d) = n ∧ 0 ≤ r - d")
                .doesNotContain("inferred");
        assertThat(pasted.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            { x = 1 } y := 2 { true } while y > 0 do y := y - 1 { true } end { x = 1 } | The invariant of the loop on line 1 is too weak: it allows
            { y >= 0 } while y > 0 do { true } y := y end | the invariant is not kept by a turn of the loop that starts with
            function f() ensures True { return 0; } read n; i = f(); while i < n invariant i >= 0 { i++; } | the invariant is not proved at the loop's entry
            read n; x = n > 0 ? 1 : True; | proofs do not support an expression whose type depends on the run
            function f(n) ensures True { if n > 0 { y = 1; } return y; } | it is not proved that `y` has a value
            """)
    void whatIsOpenIsExplained(String text, String reason) {
        Imp.Result result = Imp.run("verify", "--timeout", "5s", "-e", text);
        assertThat(result.err()).contains(reason);
        assertThat(result.status()).isEqualTo(5);
    }

    @Test
    void assumptionsThatContradictEachOtherGetAWarning() {
        Imp.Result result = Imp.run("verify", "-e", "read x; assume x > 0;\nassume x < 0; assert False;");
        assertThat(result.err()).contains("2:1: warning: the assumptions contradict each other");
        assertThat(result.status()).isZero();
    }

    @Test
    void aMissingSolverIsAUsageError() {
        Imp.Result result =
                Imp.run("verify", "--solver", folder.resolve("absent").toString(), "-e", "assert True;");
        assertThat(result.err()).contains("apt install z3", "conda-forge z3-solver");
        assertThat(result.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exit 1", "yes unsat", "yes '(('", "sleep 600", "while read -r _; do echo nonsense; done"})
    void aBrokenSolverProvesNothingAndIsEnded(String script) throws Exception {
        Path pids = folder.resolve("pids");
        Path solver =
                Files.writeString(folder.resolve("solver"), "#!/bin/sh\necho $$ >>" + pids + "\n" + script + "\n");
        assertThat(solver.toFile().setExecutable(true)).isTrue();
        Imp.Result result =
                Imp.run("verify", "--timeout", "2s", "--solver", solver.toString(), "-e", "read x; assert x < x + 1;");
        assertThat(result.err()).contains("the solver failed");
        assertThat(result.status()).isEqualTo(5);
        for (String pid : Files.readAllLines(pids)) {
            assertThat(ProcessHandle.of(Long.parseLong(pid))
                            .map(ProcessHandle::onExit)
                            .orElse(CompletableFuture.completedFuture(null)))
                    .succeedsWithin(Duration.ofSeconds(30));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            read n; while n != 0 { n--; } assert n == 0;           | proved: 1 of 1 obligation, if it ends
            read count; assume cuont > 0; assert cuont != 0;       | input: cuont
            { n >= 0 } i := 0; { i = 0 } while i < n do i := i + 1 end { i >= n } | set aside
            """)
    void aProofSaysWhatItRestsOn(String text, String words) {
        Imp.Result result = Imp.run("verify", "-e", text);
        assertThat(result.out() + result.err()).contains(words);
        assertThat(result.status()).isZero();
    }

    @Test
    void aTextThatDoesNotParseHasTheVerdictError() {
        assertThat(Imp.run("verify", "--format", "json", "-e", "assert;;(")
                        .json()
                        .get("verdict")
                        .getAsString())
                .isEqualTo("error");
    }

    @Test
    void aSolverIsKnownByItsVersionAndNotItsName() throws IOException {
        Path z3 = Files.writeString(folder.resolve("prover"), "#!/bin/sh\nexec z3 \"$@\"\n");
        Path cvc5 = Files.writeString(
                folder.resolve("other"),
                "#!/bin/sh\ncase $1 in --version) echo 'This is cvc5 version 1';; --incremental) exec z3 -in;; esac\n");
        for (Path solver : List.of(z3, cvc5)) {
            assertThat(solver.toFile().setExecutable(true)).isTrue();
            assertThat(Imp.run("verify", "--solver", solver.toString(), "-e", "read x; assert x < x + 1;")
                            .status())
                    .isZero();
        }
    }
}
