package org.implang.launcher.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Session;
import org.implang.program.Program;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.verify.runs.Runner;

/** Runs a proof's examples on the engine. Limits belong to a context, so there is one for each budget. */
final class EngineRunner implements Runner {

    private final Console console;
    private final StandardInput in = StandardInput.of((_, _) -> -1);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Map<Budget, Session> sessions = new HashMap<>();

    EngineRunner(Console console) {
        this.console = console;
    }

    @Override
    public Ended run(Program program, Map<String, Object> variables, String input, Budget budget) {
        Session session = sessions.computeIfAbsent(budget, this::open);
        session.clearMemory(true);
        session.set(variables);
        in.replay(input.getBytes(UTF_8));
        out.reset();
        Diagnostic problem = session.runUnseen(session.source(program)).problem();
        if (problem != null && problem.is(ErrorKind.INTERRUPTED)) {
            throw new Proofs.Interrupted();
        }
        return new Ended(problem, out.toString(UTF_8));
    }

    private Session open(Budget budget) {
        return budget.millis() > 0
                ? Session.open(
                        console,
                        in,
                        OutputStream.nullOutputStream(),
                        Map.of("imp.Timeout", budget.millis() + "ms", "imp.MaxMemory", "512m"))
                : Session.open(
                        console,
                        in,
                        out,
                        Map.of(
                                "imp.MaxSteps",
                                Long.toString(budget.steps()),
                                "imp.MaxMemory",
                                Long.toString(4 * budget.steps() + 30_000),
                                "imp.MaxOutput",
                                "256k"));
    }
}
