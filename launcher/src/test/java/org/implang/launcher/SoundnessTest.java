package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.implang.analysis.Analysis;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Session;
import org.implang.parser.Parser;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** No program that is proved fails on random inputs. The properties {@code imp.claims} and {@code imp.seed} make a longer run. */
@ExtendWith(NeedsSolver.class)
class SoundnessTest {
    private static final int INPUTS = 100;

    @Test
    void whatIsProvedDoesNotFail() {
        int count = Integer.getInteger("imp.claims", 100);
        Map<Integer, Long> statuses = new Random(Long.getLong("imp.seed", 0))
                .longs(count)
                .mapToObj(SoundnessTest::check)
                .collect(Collectors.groupingBy(it -> it, TreeMap::new, Collectors.counting()));
        System.out.println("Programs by exit status: " + statuses);
        assertThat(statuses.keySet()).isSubsetOf(Status.OK, Status.ERROR, Status.UNKNOWN);
        assertThat(statuses.get(Status.OK)).isGreaterThan(count / 10);
    }

    private static int check(long seed) {
        String text = new RandomClaims(seed).program();
        Imp.Result verdict = Imp.run("verify", "--timeout", "2s", "-e", text);
        assertThat(verdict.status()).as(text + verdict.err()).isNotIn(Status.INTERNAL, Status.SYNTAX);
        if (verdict.status() != Status.OK) {
            return verdict.status();
        }
        SourceText source = new SourceText("random", text);
        Analysis program = Analysis.of(source, Parser.parse(source, Options.NONE));
        StandardInput in = StandardInput.of((_, _) -> -1);
        OutputStream nowhere = OutputStream.nullOutputStream();
        Session session = Session.open(
                Console.of(in, nowhere, nowhere), in, nowhere, Map.of("imp.MaxSteps", "5000", "imp.MaxMemory", "64k"));
        Random random = new Random(seed);
        for (int i = 0; i < INPUTS; i++) {
            long bound = List.of(3L, 10L, 100L, 1L << 31).get(i % 4);
            String input =
                    random.longs(60, -bound, bound).mapToObj(Long::toString).collect(Collectors.joining(" "));
            in.replay(input.getBytes(StandardCharsets.UTF_8));
            session.clearMemory(true);
            Diagnostic error = session.runUnseen(session.source(program)).problem();
            assertThat(error == null
                            || error.is(ErrorKind.LIMIT_EXCEEDED)
                            || error.is(ErrorKind.INPUT_ERROR)
                            || error.reason().startsWith("the assumption is false"))
                    .as("%s on %s: %s", text, input, error)
                    .isTrue();
        }
        return Status.OK;
    }
}
