package org.implang.verify;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.verify.runs.Counterexample;
import org.implang.verify.translation.Obligation;
import org.jspecify.annotations.Nullable;

/**
 * What has been found out about a program.
 *
 * @param proof null if time ran out before the conditions were made
 */
public record Report(
        List<Finding> findings,
        List<Inferred> inferred,
        @Nullable Counterexample counterexample,
        List<Diagnostic> warnings,
        Coverage coverage,
        @Nullable Proof proof) {
    public enum Verdict {
        PROVED,
        UNKNOWN,
        REFUTED;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What a proof covers.
     *
     * @param inputs the variables that it takes to start with any value
     * @param ends whether it also shows that the program ends
     * @param byRunning whether some obligation holds only because the program has no input, and its one run has ended well
     */
    public record Coverage(List<String> inputs, boolean ends, boolean byRunning) {
        public String describeInputs() {
            return (inputs.size() == 1 ? "input: " : "inputs: ") + String.join(", ", inputs) + " (read before "
                    + (inputs.size() == 1 ? "it is" : "they are") + " assigned, so any value counts)";
        }
    }

    /** The same, with further arguments for the run of its counterexample. */
    public Report under(List<String> flags) {
        return counterexample == null
                ? this
                : new Report(findings, inferred, counterexample.under(flags), warnings, coverage, proof);
    }

    Report warning(Diagnostic more) {
        return new Report(
                findings,
                inferred,
                counterexample,
                Stream.concat(warnings.stream(), Stream.of(more)).toList(),
                coverage,
                proof);
    }

    /** What became of one obligation. If it is unknown, {@code doubt} says why. */
    public record Finding(
            Obligation obligation,
            Verdict verdict,
            @Nullable Diagnostic doubt) {}

    /** A clause that could be pasted in at a loop or a function. */
    public record Inferred(Span place, Clause clause, String formula) {
        public String text() {
            return clause.word() + " " + formula;
        }
    }

    public enum Clause {
        INVARIANT,
        REQUIRES,
        ENSURES,
        DECREASES;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The verification conditions, as text. */
    public String conditions() {
        return proof == null ? "" : new Textbook(proof.conditions()).toString();
    }

    public Verdict verdict() {
        return findings.stream()
                .map(Finding::verdict)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.PROVED);
    }

    public List<Diagnostic> doubts() {
        return findings.stream().flatMap(it -> Stream.ofNullable(it.doubt())).toList();
    }

    /** The verdict, in a line. */
    public String summary() {
        if (counterexample != null) {
            return "refuted" + (counterexample.call() == null ? "" : " by the call " + counterexample.call());
        }
        int all = findings.size();
        int open = doubts().size();
        return verdict().id() + ": "
                + (all == 0
                        ? "nothing in it can fail"
                        : (all - open) + " of " + all + (all == 1 ? " obligation" : " obligations"))
                + (open == 0 ? "" : " proved, and no failing run found")
                + (coverage.byRunning()
                        ? "; it has no input, and its one run ends well"
                        : open == 0 && !coverage.ends() ? ", if it ends" : "");
    }

    public Map<String, Object> toJson(SourceText text) {
        Map<String, Object> json = Json.object(
                "file", text.name(),
                "verdict", verdict().id(),
                "inputs", coverage.inputs(),
                "invariants", clauses(Clause.INVARIANT, text),
                "measures", clauses(Clause.DECREASES, text),
                "obligations", findings.stream().map(it -> toJson(it, text)).toList(),
                "counterexample", Optional.ofNullable(counterexample).map(Report::toJson),
                "warnings", warnings.stream().map(it -> Json.error(it, text)).toList());
        if (counterexample != null) {
            json.put("error", Json.error(counterexample.error(), counterexample.text()));
        }
        return json;
    }

    private List<Map<String, Object>> clauses(Clause kind, SourceText text) {
        return inferred.stream()
                .filter(it -> it.clause() == kind)
                .map(it -> Json.object("line", text.lines().line(it.place().start()), kind.word(), it.formula()))
                .toList();
    }

    private static Map<String, Object> toJson(Counterexample example) {
        Map<String, Object> json = Json.object(
                "set",
                example.set(),
                "input",
                example.input(),
                "call",
                Optional.ofNullable(example.call()),
                "flags",
                example.flags());
        example.flags().stream()
                .filter(it -> it.startsWith("--choices="))
                .forEach(it -> json.put("choices", it.substring(it.indexOf('=') + 1)));
        if (example.diverges()) {
            json.put("diverges", true);
        }
        return json;
    }

    private static Map<String, Object> toJson(Finding finding, SourceText text) {
        Map<String, Object> json =
                Json.object("kind", finding.obligation().kind().id());
        json.putAll(Json.place(finding.obligation().span().start(), text));
        json.put("verdict", finding.verdict().id());
        Optional.ofNullable(finding.doubt()).ifPresent(it -> json.put("message", it.message()));
        return json;
    }
}
