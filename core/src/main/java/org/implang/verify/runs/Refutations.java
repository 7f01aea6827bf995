package org.implang.verify.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.operations.Choices;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.values.Values;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Makes a counterexample of a run that has failed, by running just what the user will be told to run. */
record Refutations(Problem problem, Trials trials) {
    /**
     * Null if that does not fail.
     *
     * @param clean a run of the top level that gets to its end, behind which a function can be called
     */
    @Nullable
    Counterexample confirm(Example example, @Nullable Example clean, Diagnostic expected) {
        Subprogram function = example.function();
        Example top = function == null ? example : clean;
        if (top == null) {
            return null;
        }
        Map<String, Object> variables = trials.variables(top);
        String call = function == null ? null : call(function, example, variables);
        Program program = call == null ? problem.program() : withCall(call);
        Example whole = function == null
                ? example
                : example.with(Stream.concat(top.input().stream(), example.input().stream())
                                .toList())
                        .deciding(Stream.concat(top.decisions().stream(), example.decisions().stream())
                                .toList());
        boolean diverges = expected.is(ErrorKind.DIVERGENCE);
        Trials.Result run = trials.run(
                program, variables, whole, diverges ? Runner.Budget.MODEST : Runner.Budget.until(problem.deadline()));
        Diagnostic error =
                diverges ? Divergence.of(program, variables, whole.world(), Runner.Budget.LONG.steps()) : run.failure();
        if (error == null) {
            return null;
        }
        List<String> flags = new ArrayList<>(program.specification().flags());
        if (error.is(ErrorKind.ASSERTION_FAILED) && problem.notes().holds(error.offset())) {
            flags.add("--notes");
        }
        if (!run.decisions().isEmpty()) {
            flags.add("--choices=" + Choices.text(run.decisions()));
        }
        return new Counterexample(
                Example.assignments(variables), whole.inputText(), call, program.text(), error, flags);
    }

    /** What is passed with {@code &} must be a variable, so it is given one that the top level does not have. */
    private String call(Subprogram function, Example example, Map<String, Object> variables) {
        List<String> arguments = new ArrayList<>();
        for (Signature.Parameter parameter : function.signature().parameters()) {
            Object value = problem.program()
                    .arithmetic()
                    .fit(Objects.requireNonNull(example.values().get(Symbol.of(parameter))));
            String name = parameter.name();
            while (problem.program().top().has(name) || variables.containsKey(name)) {
                name += "_";
            }
            if (parameter.byReference()) {
                variables.put(name, value);
            }
            arguments.add(parameter.isResult() ? name : parameter.byReference() ? "&" + name : Values.show(value));
        }
        return function.name() + "(" + String.join(", ", arguments) + ")";
    }

    private Program withCall(String call) {
        SourceText text = problem.program().text().withoutAppendices();
        Options options = problem.program().options().in(problem.program().dialect());
        SourceText longer = new SourceText(text.name(), text.text() + "\n" + call + ";");
        if (Parser.tryIn(longer, problem.program().dialect()).isEmpty()) {
            // The last command of a text needs no semicolon.
            longer = new SourceText(text.name(), text.text() + "\n;" + call + ";");
        }
        return Resolver.resolve(longer, Parser.parse(longer, options));
    }
}
