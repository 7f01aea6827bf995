package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process can show. */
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
                for program in 'int[10^12] a;' 'x = 2^2^2^2^2^2' 'int[10^8] a;'; do imp -e "$program"; echo $?; done""");
        assertThat(result.out()).isEqualTo("// stopped at the limit of 1,000,000 steps\n4\n4\n4\n");
        assertThat(result.err()).doesNotContain("java.");
    }
}
