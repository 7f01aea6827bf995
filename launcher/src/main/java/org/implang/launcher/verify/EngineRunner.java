package org.implang.launcher.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.operations.Decisions;
import org.implang.program.Program;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.verify.runs.Runner;

/** Runs a proof's examples on the engine. Limits belong to a context, so there is one for each budget. */
final class EngineRunner implements Runner {
    private final Console console;
    private final StandardInput in = StandardInput.of((_, _) -> -1);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final List<Object> decisions = new ArrayList<>();
    private final Map<Limits, Session> sessions = new HashMap<>();

    private record Limits(Budget budget, boolean keepsOutput) {}

    EngineRunner(Console console) {
        this.console = console;
    }

    @Override
    public Ended run(Program program, Map<String, Object> variables, World world, Budget budget) {
        Session session = prepared(new Limits(budget, budget.millis() == 0), variables, world);
        return ended(session.runUnseen(session.source(program)));
    }

    @Override
    public Ended observe(Program program, Map<String, Object> variables, World world, Budget budget) {
        Session session = prepared(new Limits(budget, true), variables, world);
        return ended(session.run(session.source(program)));
    }

    private Session prepared(Limits limits, Map<String, Object> variables, World world) {
        Session session = sessions.computeIfAbsent(limits, this::open);
        session.clearMemory(true);
        session.set(variables);
        in.replay(world.input().getBytes(UTF_8));
        decisions.clear();
        in.decide(new Decisions(world.choices(), 0, decisions));
        out.reset();
        return session;
    }

    private Ended ended(Outcome outcome) {
        Diagnostic problem = outcome.problem();
        if (problem != null && problem.is(ErrorKind.INTERRUPTED)) {
            throw new Proofs.Interrupted();
        }
        return new Ended(problem, out.toString(UTF_8), outcome.memory(), List.copyOf(decisions));
    }

    private Session open(Limits limits) {
        Budget budget = limits.budget();
        Map<String, String> options = new HashMap<>();
        if (budget.steps() != Long.MAX_VALUE) {
            options.put("imp.MaxSteps", Long.toString(budget.steps()));
        }
        if (budget.millis() > 0) {
            options.put("imp.Timeout", budget.millis() + "ms");
        }
        options.put(
                "imp.MaxMemory",
                budget.steps() == Long.MAX_VALUE ? "512m" : Long.toString(4 * budget.steps() + 30_000));
        if (limits.keepsOutput()) {
            options.put("imp.MaxOutput", "256k");
        }
        return Session.open(console, in, limits.keepsOutput() ? out : OutputStream.nullOutputStream(), options);
    }
}
