package org.implang.playground;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.implang.checks.Warnings;
import org.implang.explain.Page;
import org.implang.explain.Subject;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.trace.HtmlTrace;
import org.implang.explain.trace.Trace;
import org.implang.explain.tree.HtmlTree;
import org.implang.explain.tree.Tree;
import org.implang.explain.tree.TreeNotation;
import org.implang.faults.Faults;
import org.implang.format.Formatter;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.semantics.Activation;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.values.Values;

/** Answers one question about a program, with a JSON object. One that cannot be answered gets an object with an {@code error}. */
record Questions(SourceText text, Settings settings, String input, Output out) {
    /** A tab that takes much more is ended by the browser. */
    private static final long MEMORY = 256 << 20;

    private static final int MOST_OUTPUT = 1 << 20;
    private static final int MOST_PROBLEMS = 100;
    private static final int VALUE_WIDTH = 10_000;
    private static final int STEPS_BETWEEN_FLUSHES = 4_096;

    void answer(String question, Consumer<String> printed) {
        try {
            if (settings.complaint() != null && !question.equals("check")) {
                Json.write(Json.object("error", Json.object("kind", "Options", "message", settings.complaint())), out);
                return;
            }
            switch (question) {
                case "check" -> check();
                case "format" -> Json.write(Json.object("text", Formatter.format(text, settings.options())), out);
                case "run" -> run(subject().setting(), printed);
                case "trace" -> {
                    Trace trace = new Trace(subject(), settings.rules(), null, settings.hidesSkips());
                    trace.write(new HtmlTrace(trace, Page.data(out)));
                }
                case "tree" -> tree();
                default -> throw new IllegalArgumentException(question);
            }
        } catch (SyntaxException error) {
            Json.write(Json.object("error", toJson(error.diagnostic())), out);
        }
    }

    private void check() {
        Program program = Resolver.resolve(text, Parser.parseWhatever(text, settings.options()));
        Json.write(
                Json.object(
                        "dialect",
                        program.dialect().id(),
                        "problems",
                        Warnings.orErrors(program).stream()
                                .limit(MOST_PROBLEMS)
                                .map(this::toJson)
                                .toList()),
                out);
    }

    private Subject subject() {
        Program program = Resolver.resolve(text, Parser.parse(text, settings.options()));
        Map<String, Object> start = new LinkedHashMap<>(settings.variables());
        start.replaceAll((_, value) -> program.arithmetic().fit(value));
        return new Subject(
                new Setting(
                        program,
                        start,
                        Input.of(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8))),
                        MEMORY),
                Subject.DEFAULT_STEPS,
                null);
    }

    private void tree() {
        boolean[] written = {false};
        Diagnostic problem = Tree.write(
                subject(),
                TreeNotation.USUAL,
                false,
                tree -> {
                    written[0] = true;
                    HtmlTree.write(tree, Page.data(out));
                },
                _ -> {});
        if (!written[0]) {
            Json.write(
                    Json.object(
                            "error",
                            toJson(Objects.requireNonNull(problem)
                                    .withHint("only a short run has a tree to show; Step shows the start of any run"))),
                    out);
        }
    }

    /** Small steps need no stack, and keep no past. */
    private void run(Setting setting, Consumer<String> printed) {
        SmallStep rules = new SmallStep(setting, SmallStep.Rules.NIELSON);
        Configuration now = rules.start();
        State top = now.state();
        StringBuilder pending = new StringBuilder();
        Map<String, Object> result =
                Json.object("dialect", setting.program().dialect().id());
        try {
            long steps = 0;
            long written = 0;
            for (SmallStep.Step step = rules.step(now); step != null; step = rules.step(now)) {
                now = step.to();
                top = now.activation() == null ? now.state() : top;
                String line = step.output();
                if (line != null) {
                    written += line.length() + 1;
                    if (written > MOST_OUTPUT) {
                        throw new Stuck(
                                Faults.limit("the page shows no more than a million characters of output", null),
                                step.span());
                    }
                    pending.append(line).append('\n');
                }
                if (++steps % STEPS_BETWEEN_FLUSHES == 0 && !pending.isEmpty()) {
                    printed.accept(pending.toString());
                    pending.setLength(0);
                }
            }
        } catch (Stuck stuck) {
            result.put("error", toJson(Activation.explain(stuck.diagnostic(), now.activation(), text)));
        }
        printed.accept(pending.toString());
        result.put(
                "memory",
                top.withoutTemporaries().entrySet().stream()
                        .map(it -> it.getKey() + " = " + Values.shortened(it.getValue(), VALUE_WIDTH))
                        .toList());
        Json.write(result, out);
    }

    /** Offsets count UTF-16 units, as JavaScript's do. */
    private Map<String, Object> toJson(Diagnostic problem) {
        Map<String, Object> json = Json.error(problem, text);
        json.put("at", Page.span(Objects.requireNonNullElse(problem.span(), Span.NONE)));
        json.put("calls", problem.calls().lines());
        json.put(
                "fix",
                Optional.ofNullable(problem.fix())
                        .map(it -> Json.object("at", Page.span(it.span()), "text", it.text())));
        return json;
    }
}
