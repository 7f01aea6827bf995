package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process can show. */
@Tag("slow")
class ProcessIT {
    @TempDir
    Path folder;

    @Test
    void ctrlCStopsACompiledLoopAndShowsWhereItWas() {
        // A background job starts with interrupts ignored, and so may the whole test run. Perl resets that.
        Imp.Result result = Imp.shell(folder, """
                printf 'print "before";\\ni = 0;\\nwhile True { i++; }' > p.imp
                perl -e '$SIG{INT} = "DEFAULT"; exec @ARGV' "$IMP" p.imp --engine.TraceCompilation 2> err &
                for _ in $(seq 600); do grep -q 'opt done.*loop at' err && break; sleep 0.1; done
                sleep 0.2; kill -INT $!; wait $!; echo $?; cat err >&2""");
        assertThat(result.out()).isEqualTo("before\n130\n");
        assertThat(result.err())
                .contains("loop at p.imp:3")
                .containsPattern("p.imp:3:\\d+: Interrupted")
                .containsPattern("i = \\d{6,}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-e 'while True { print 1 }'",
                "-e 'int[1000000] a'",
                "trace --max-steps 1000000000 -e 'x = 0; while True { x++ }'"
            })
    void aClosedPipeEndsTheRunQuietly(String args) {
        Imp.Result result = Imp.shell(folder, "imp " + args + " | head -c 1 | wc -c");
        assertThat(result).isEqualTo(new Imp.Result(0, "1\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-e 'x = 1'", "-e 'while True { print 1 }'", "tree -e skip"})
    void aFullDiskIsAnError(String args) {
        Imp.Result result = Imp.shell(folder, "imp " + args + " > /dev/full");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).startsWith("imp: cannot write the output").hasLineCount(1);
    }

    @Test
    void accentsAndSpacesWorkInTheCLocaleAndThroughALink() {
        assertThat(Imp.shell(folder, """
                        mkdir 'un été'; ln -s "$IMP" 'un été/link'; echo 'é = à + 1' > 'un été/ça va.imp'
                        LC_ALL=C 'un été/link' --set à=1 'un été/ça va.imp'""")).isEqualTo(new Imp.Result(0, "à = 1\né = 2\n", ""));
    }

    @Test
    void aFileWithACommandsNameIsRunByItsPath() {
        assertThat(Imp.shell(folder, "echo 'x = 1' > tree; imp ./tree").out()).isEqualTo("x = 1\n");
    }

    @Test
    void aSmallHeapIsEnoughForAMillionStepsAndForRefusingTheAbsurd() {
        Imp.Result result = Imp.shell(folder, """
                if [[ $(head -c 2 "$IMP") == '#!' ]]; then export IMP_JAVA_OPTS=-Xmx128m; else ulimit -v 500000; fi
                imp trace --max-steps 1000000 -e 'x = 0; while True { x++ }' | tail -n 1
                for program in 'int[10^12] a;' 'x = 2^2^2^2^2^2' 'int[10^9] a;'; do imp --quiet -e "$program"; echo $?; done""");
        assertThat(result.out()).isEqualTo("// stopped at the limit of 1,000,000 steps\n4\n4\n4\n");
        assertThat(result.err()).doesNotContain("java.");
    }

    @Test
    void outputReachesAPipeWhileTheProgramRuns() {
        assertThat(Imp.shell(folder, """
     mkfifo pipe; "$IMP" -e 'print 42; while True { skip }' > pipe &
     read -r -t 120 line < pipe; kill -KILL $!; echo "$line\"""").out()).isEqualTo("42\n");
    }

    @Test
    void aTimeoutEndsAWaitForInput() {
        assertThat(Imp.shell(folder, "mkfifo pipe; exec 3<> pipe; imp --timeout 1s -e 'read n' < pipe; echo $?")
                        .out())
                .isEqualTo("4\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LC_ALL= LANG=xx_XX.UTF-8",
                "HOME=/proc/none",
                "-u HOME",
                "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
                "CDPATH=/tmp:."
            })
    void oddSurroundingsChangeNothing(String setting) {
        Imp.Result result = Imp.shell(
                folder,
                "echo 'x = 1' > città.imp; ln -s \"$(dirname \"$IMP\")/..\" home; imp=home/$(basename \"$(dirname \"$IMP\")\")/imp\n"
                        + "env " + setting + " $imp città.imp; env " + setting + " $imp --version; ls");
        assertThat(result.out()).matches("x = 1\n.*loops are compiled\\)\ncittà.imp\nhome\n");
        assertThat(result.err()).doesNotContainIgnoringCase("fat jar");
    }

    @Test
    void aDeletedWorkingDirectoryIsSaidInOneLine() {
        Imp.Result result = Imp.shell(folder, "mkdir gone; cd gone; rmdir ../gone; imp -e 'x = 1'");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err())
                .endsWith("imp: the working directory no longer exists; change to one that does\n")
                .doesNotContain("java");
    }

    @Test
    void aLimitOnAddressesStillLetsLoopsBeCompiled() {
        Imp.Result result = Imp.shell(folder, """
                [[ $(head -c 2 "$IMP") == '#!' ]] || ulimit -v 2000000
                imp --engine.TraceCompilation --engine.BackgroundCompilation=false -e 'for (i = 0; i < 9000000; i++) { x = i * i; }'""");
        assertThat(result.err()).contains("opt done");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = [1]; while True { a = a ++ a; }",
                "g = []; while True { int[1000] r; g = g ++ [r]; }",
                "x = 1;"
            })
    void aSmallHeapGivesNoStackTrace(String program) {
        Imp.Result result = Imp.shell(folder, """
                heap=-Xmx100m
                if [[ $(head -c 2 "$IMP") == '#!' ]]; then export IMP_JAVA_OPTS=$heap; heap=; fi
                imp $heap --quiet -e '""" + program + "'");
        assertThat(result.status()).isEqualTo(program.contains("while") ? 4 : 0);
        assertThat(result.err()).doesNotContain("java.", "\tat ");
    }

    @Test
    void theEngineSaysNothingUnasked() {
        assertThat(Imp.shell(folder, """
                imp --quiet -e 'function f(n, a, b) { if n == 0 { return a; } return f(n - 1, b, a); }
                  for (i = 0; i < 30000000; i++) { x = f(i % 4, [i], [1]); }'""")).isEqualTo(new Imp.Result(0, "", ""));
    }

    @Test
    void theLanguageServerEndsWithItsEditor() {
        assertThat(Imp.shell(
                                folder,
                                "mkfifo pipe; exec 3<> pipe; sleep 5 & timeout 60 \"$IMP\" lsp --clientProcessId=$! < pipe; echo $?")
                        .out())
                .isEqualTo("1\n");
    }
}
