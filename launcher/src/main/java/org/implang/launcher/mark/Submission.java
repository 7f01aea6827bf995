package org.implang.launcher.mark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.implang.launcher.io.Console;
import org.implang.launcher.verify.Proofs;
import org.implang.launcher.verify.Repetition;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Specification;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.verify.Report;
import org.implang.verify.runs.Counterexample;
import org.implang.verify.runs.Example;
import org.implang.verify.runs.Shrinking;
import org.jspecify.annotations.Nullable;

/** Puts one program through the checks of an assignment. */
record Submission(Assignment assignment, Program program) {
    Mark mark(String file) {
        List<Mark.Entry> tests;
        Mark.Entry like;
        try (Sandbox sandbox = new Sandbox(program)) {
            tests = assignment.tests().stream().map(it -> test(it, sandbox)).toList();
            like = assignment.model() == null ? null : compare(assignment.model(), sandbox);
        }
        return new Mark(file, tests, like, assignment.contract() == null ? null : prove(assignment.contract()));
    }

    private Mark.Entry test(TestCase test, Sandbox sandbox) {
        Expectation.Difference difference = difference(
                sandbox,
                test.given(),
                test.input(),
                new Expectation(test.output(), test.wanted()),
                assignment.limits());
        if (difference == null) {
            return new Mark.Entry(test.name(), "passed", null);
        }
        List<String> set = Example.assignments(test.given());
        String command = command(difference, set, "")
                + (test.inputFile() == null ? "" : " < " + Repetition.quoted(test.inputFile()));
        return new Mark.Entry(
                test.name(),
                "failed",
                Failure.of("the test `" + test.name() + "` fails", set, test.input(), difference, command));
    }

    private Expectation.@Nullable Difference difference(
            Sandbox sandbox,
            Map<String, Object> variables,
            String input,
            Expectation expected,
            Map<String, String> limits) {
        return sandbox.<Expectation.@Nullable Difference>run(
                variables,
                input,
                limits,
                (outcome, printed) -> expected.differenceOf(outcome, printed, program.text()));
    }

    /** A run that has met a limit is repeated with the limits, or it might never end. */
    private String command(Expectation.Difference difference, List<String> set, String input) {
        List<String> flags = new ArrayList<>(assignment.flags());
        if (difference.kind().equals(ErrorKind.LIMIT_EXCEEDED.label())) {
            TestCommand.LIMITS.forEach(it -> flags.addAll(List.of(
                    it.flag().spelling(),
                    Objects.requireNonNull(assignment.limits().get(it.option())))));
        }
        return Repetition.command(flags, set, input, program.text(), "");
    }

    private Mark.Entry compare(Model model, Sandbox sandbox) {
        for (Model.Case own : model.cases()) {
            Expectation.Difference difference = difference(
                    sandbox, own.start().variables(), own.start().inputText(), own.expected(), assignment.limits());
            if (difference != null) {
                return new Mark.Entry("like", "different", shrunk(model, own.start(), difference, sandbox));
            }
        }
        return new Mark.Entry("like", "same", null);
    }

    /** A smaller start must fail in the same way. It is looked for under a lower limit on steps, and then confirmed under the real one. */
    private Failure shrunk(Model model, Example start, Expectation.Difference found, Sandbox sandbox) {
        try (Sandbox ofModel = model.sandbox()) {
            BiFunction<Example, Map<String, String>, Optional<Expectation.Difference>> attempt =
                    (example, limits) -> Optional.ofNullable(model.from(example, ofModel))
                            .map(expected ->
                                    difference(sandbox, example.variables(), example.inputText(), expected, limits))
                            .filter(it -> it.kind().equals(found.kind()));
            Example small = Shrinking.of(
                    start,
                    it -> attempt.apply(it, Model.brief(assignment.limits())).isPresent());
            Optional<Expectation.Difference> confirmed =
                    small.equals(start) ? Optional.empty() : attempt.apply(small, assignment.limits());
            Example shown = confirmed.isPresent() ? small : start;
            List<String> set = Example.assignments(shown.variables());
            return Failure.of(
                    "it differs from the model",
                    set,
                    shown.inputText(),
                    confirmed.orElse(found),
                    command(found, set, shown.inputText()));
        }
    }

    private Mark.Entry prove(Specification contract) {
        SourceText text = program.text();
        Program annotated;
        try {
            annotated = Resolver.resolve(text, Parser.parse(text, Proofs.optionsFrom(assignment.options())), contract);
        } catch (SyntaxException error) {
            return new Mark.Entry(
                    "contract", "error", Failure.of(error.diagnostic().message()));
        }
        Report report = assignment.proofs().withConsole(Console.silent()).prove(annotated, Map.of(), true, _ -> {});
        Counterexample example = report.counterexample();
        Failure failure = null;
        if (example != null) {
            Expectation.Difference difference = new Expectation.Difference(
                    "",
                    "a run that ends, and meets the contract",
                    example.error().summary());
            failure = Failure.of(
                    "it breaks the contract",
                    example.set(),
                    example.input(),
                    difference,
                    Repetition.command(example, text));
        } else if (report.verdict() != Report.Verdict.PROVED) {
            failure = Failure.of(
                    "the contract is not proved: " + report.doubts().getFirst().message());
        }
        return new Mark.Entry("contract", report.verdict().id(), failure);
    }
}
