package org.implang.playground;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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
import org.implang.explore.Bounds;
import org.implang.explore.Exploration;
import org.implang.format.Formatter;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.parser.decoding.Header;
import org.implang.program.CountedLoops;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.verify.outline.Outliner;
import org.implang.verify.outline.Preconditions;
import org.implang.verify.outline.ProofOutline;
import org.implang.verify.smt.Deadline;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Answers one question about a program, with a JSON object. One that cannot be answered gets an object with an {@code error}. */
record Questions(SourceText text, Settings settings, String input, Output out) {
    /** A tab that takes much more is ended by the browser. */
    private static final long MEMORY = 256 << 20;

    private static final int MOST_PROBLEMS = 100;
    private static final int MOST_OUTCOMES = 500;
    private static final int OUTCOME_WIDTH = 200;

    /** {@code printed} takes the output as it comes. A long computation calls it now and then, even with none. */
    void answer(String question, Consumer<String> printed) {
        if (settings.complaint() != null && !question.equals("check")) {
            Json.write(
                    Json.object("error", Json.object("kind", "Options", "reason", "", "hint", settings.complaint())),
                    out);
            return;
        }
        try {
            switch (question) {
                case "check" -> Json.write(check(), out);
                case "format" -> Json.write(Json.object("text", Formatter.format(text, settings.options())), out);
                case "run" -> Json.write(new Run(setting(), printed).answer(), out);
                case "trace" -> trace();
                case "tree" -> tree();
                case "explore" -> Json.write(explore(printed), out);
                case "analyze" ->
                    Json.write(
                            FlowAnswer.of(program(settings.options().checkingNotes(true)), settings.analysis()), out);
                case "outline" -> Json.write(outline(), out);
                default -> throw new IllegalArgumentException(question);
            }
        } catch (SyntaxException error) {
            Json.write(Problems.failure(error.diagnostic(), text), out);
        }
    }

    private Map<String, Object> check() {
        Program program = Resolver.resolve(text, Parser.parseWhatever(text, settings.options()));
        return Json.object(
                "dialect",
                program.dialect().id(),
                "firstLine",
                firstLine(),
                "problems",
                Warnings.orErrors(program).stream()
                        .limit(MOST_PROBLEMS)
                        .map(it -> Problems.toJson(it, text))
                        .toList());
    }

    /** The options that the first line sets, by the names of their controls. */
    private Map<String, Object> firstLine() {
        Options options;
        try {
            options = Header.of(text.text()).options();
        } catch (SyntaxException _) {
            // It is among the problems.
            options = Options.NONE;
        }
        Function<@Nullable Enum<?>, String> name =
                it -> it == null ? "" : it.name().toLowerCase(Locale.ROOT);
        Dialect dialect = options.dialect();
        return Json.object(
                "dialect",
                dialect == null ? "" : dialect.id(),
                "integers",
                name.apply(options.integers()),
                "division",
                name.apply(options.division()),
                "bodies",
                name.apply(options.bodies()),
                "blocks",
                name.apply(options.blocks()));
    }

    private Program program(Options options) {
        Program program = Resolver.resolve(text, Parser.parse(text, options));
        settings.variables().replaceAll((_, value) -> program.arithmetic().fit(value));
        return program;
    }

    private Setting setting() {
        Input numbers = Input.of(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
        return new Setting(program(settings.options()), settings.variables(), numbers, MEMORY)
                .deciding(settings.choices());
    }

    private void trace() {
        Trace trace = new Trace(
                new Subject(
                        setting().steppingInsideExpressions(settings.entersExpressions()), settings.maxSteps(), null),
                settings.isByNielson() ? SmallStep.Rules.NIELSON : SmallStep.Rules.DIRECT,
                null,
                settings.hidesSkips());
        trace.write(new HtmlTrace(trace, Page.data(out)));
    }

    private void tree() {
        boolean[] written = {false};
        Diagnostic problem = Tree.write(
                new Subject(setting(), settings.maxSteps(), null),
                settings.isByNielson() ? TreeNotation.NIELSON : TreeNotation.USUAL,
                settings.entersExpressions(),
                tree -> {
                    written[0] = true;
                    HtmlTree.write(tree, Page.data(out));
                },
                _ -> {});
        if (!written[0]) {
            Json.write(Problems.failure(Objects.requireNonNull(problem), text), out);
        }
    }

    private Map<String, Object> explore(Consumer<String> printed) {
        Setting setting = setting().steppingInsideExpressions(settings.entersExpressions());
        Diagnostic refusal = Exploration.refusal(setting.program());
        if (refusal != null) {
            return Problems.failure(refusal, text);
        }
        Bounds bounds = new Bounds(settings.maxStates(), MEMORY, _ -> {
            printed.accept("");
            return null;
        });
        Exploration found = Exploration.of(setting, bounds, _ -> true);
        return Json.object(
                "summary",
                found.summary(),
                "remarks",
                found.remarks(),
                "omitted",
                Math.max(0, found.outcomes().size() - MOST_OUTCOMES),
                "outcomes",
                found.outcomes().stream()
                        .limit(MOST_OUTCOMES)
                        .map(it -> Json.object(
                                "lines",
                                it.lines(text, OUTCOME_WIDTH),
                                "choices",
                                it.choices(),
                                "fails",
                                it.problem() != null))
                        .toList());
    }

    /** The page has no solver, so the outline has only the invariants that are written, and its implications are not proved. */
    private Map<String, Object> outline() {
        Program program = CountedLoops.asWhile(
                program(settings.options().checkingNotes(true).checkingContracts(true)));
        try {
            Problem problem = new Problem(program, settings.variables(), Set.of(), Deadline.in(Long.MAX_VALUE));
            return Json.object("outline", new ProofOutline(new Outliner(problem, List.of()).lines()).text());
        } catch (Preconditions.Obstacle obstacle) {
            return Problems.failure(
                    new Diagnostic(
                            ErrorKind.REFUSED,
                            "there is no outline for " + obstacle.getMessage(),
                            null,
                            obstacle.span()),
                    text);
        }
    }
}
