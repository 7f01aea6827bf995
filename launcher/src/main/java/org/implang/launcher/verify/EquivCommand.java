package org.implang.launcher.verify;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.Progress;
import org.implang.launcher.run.Selection;
import org.implang.program.Program;
import org.implang.program.Specification;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.values.Values;
import org.implang.verify.Equivalence;
import org.implang.verify.runs.Comparison;
import org.implang.verify.runs.Runner;

/** {@code imp equiv}: whether two programs mean the same. */
public record EquivCommand(Invocation call, Console console, Proofs proofs, Program first, Program second) {
    private static final int COLUMN = 44;
    private static final int LINES_SHOWN = 8;

    public static int run(Invocation call, Console console) {
        List<Supplier<SourceText>> readers = call.namesProgram() ? Programs.all(call, console) : List.of();
        if (readers.size() != 2) {
            throw new UsageException("`imp equiv` compares two programs; give each as a file, or with -e");
        }
        boolean json = call.format().equals("json");
        List<Program> programs = new ArrayList<>();
        for (Supplier<SourceText> reader : readers) {
            SourceText text = reader.get();
            try {
                Specification starts = programs.isEmpty() ? call.specification() : Specification.NONE;
                programs.add(Programs.parse(text, call.options(), starts, Map.of(), console));
            } catch (SyntaxException error) {
                return VerifyCommand.refuse(error, text, json, console);
            }
        }
        try {
            return new EquivCommand(call, console, Proofs.of(call, console), programs.getFirst(), programs.getLast())
                    .compare(json);
        } catch (Proofs.Interrupted _) {
            return Status.INTERRUPTED;
        }
    }

    private int compare(boolean json) {
        Selection shown = Selection.of(call);
        Set<String> variables = Stream.of(first, second)
                .flatMap(it -> it.top().symbols().stream())
                .map(Symbol::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (String name : shown.names()) {
            if (!variables.contains(name)) {
                String similar = Names.similar(name, variables);
                throw new UsageException("--show: neither program has a variable `" + name + "`"
                        + (similar == null ? "" : "; did you mean `" + similar + "`?"));
            }
        }
        Equivalence.Answer answer;
        try (Progress progress = new Progress(console, "equiv")) {
            answer = proofs.compare(first, second, shown.all() ? null : shown.names(), progress);
        }
        if (json) {
            Json.writeLine(toJson(answer), console.out());
        } else {
            write(answer, shown);
        }
        return switch (answer.verdict()) {
            case EQUIVALENT -> Status.OK;
            case DIFFERENT -> Status.ERROR;
            case UNKNOWN -> Status.UNKNOWN;
        };
    }

    private List<String> flags() {
        return Stream.concat(
                        proofs.readingFlags().stream(),
                        Stream.of(Flag.NO_CONTRACTS).filter(call::has).map(Flag::spelling))
                .toList();
    }

    private Map<String, Object> toJson(Equivalence.Answer answer) {
        Comparison.Difference difference = answer.difference();
        Map<String, Object> json = Json.object(
                "files", List.of(first.text().name(), second.text().name()),
                "verdict", answer.verdict().id(),
                "inputs", answer.inputs(),
                "invariants", List.of(),
                "obligations", List.of(),
                "counterexample", Optional.ofNullable(difference).map(this::toJson),
                "agreements", answer.agreements());
        if (difference != null) {
            json.put("results", List.of(toJson(difference.first(), first), toJson(difference.second(), second)));
        }
        Optional.ofNullable(answer.doubt()).ifPresent(it -> json.put("message", it));
        return json;
    }

    private Map<String, Object> toJson(Comparison.Difference difference) {
        Map<String, Object> json = Json.object(
                "set", difference.set(), "input", difference.input(), "call", Optional.empty(), "flags", flags());
        if (neverEnds(difference.first()) || neverEnds(difference.second())) {
            json.put("diverges", true);
        }
        return json;
    }

    private static Map<String, Object> toJson(Runner.Ended ended, Program program) {
        return Json.object(
                "memory", ended.memory(),
                "output", ended.output(),
                "error", Optional.ofNullable(ended.problem()).map(it -> Json.error(it, program.text())));
    }

    private static boolean neverEnds(Runner.Ended ended) {
        return ended.problem() != null && ended.problem().is(ErrorKind.DIVERGENCE);
    }

    private void write(Equivalence.Answer answer, Selection shown) {
        Output out = console.out();
        Comparison.Difference difference = answer.difference();
        String requires = first.specification().requires();
        if (difference != null) {
            writeDifference(difference, out);
        } else if (answer.doubt() != null) {
            out.println(out.style().warning("unknown") + ": they agree on " + answer.agreements() + " random "
                    + (answer.agreements() == 1 ? "start" : "starts") + ", but there is no proof");
            out.println("  " + Text.printable(answer.doubt()));
        } else {
            out.println(out.style().changed("equivalent") + ": from every start"
                    + (requires == null ? "" : " with " + Text.printable(requires))
                    + ", both end with the same output and "
                    + (shown.all() ? "memory" : String.join(", ", shown.names()))
                    + ", or both fail, or neither ends");
        }
    }

    private void writeDifference(Comparison.Difference difference, Output out) {
        String start = Stream.concat(
                        difference.set().stream().map(it -> it.replaceFirst("=", " = ")),
                        Stream.of("the input " + difference.input())
                                .filter(_ -> !difference.input().isEmpty()))
                .collect(Collectors.joining(", "));
        out.println(out.style().error("different") + (start.isEmpty() ? ":" : ", from " + start + ":"));
        Set<String> names = new LinkedHashSet<>(difference.first().memory().keySet());
        names.addAll(difference.second().memory().keySet());
        List<String> left = column(first, difference.first(), names);
        List<String> right = column(second, difference.second(), names);
        int width = left.stream().mapToInt(Text::width).max().orElse(0);
        for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
            String one = i < left.size() ? left.get(i) : "";
            String other = i < right.size() ? right.get(i) : "";
            out.println(("  " + Text.padRight(one, width) + (i == 0 || one.equals(other) ? "     " : "  ≠  ") + other)
                    .stripTrailing());
        }
        out.println("These runs show it:");
        for (Program program : List.of(first, second)) {
            boolean isEndless = neverEnds(program == first ? difference.first() : difference.second());
            List<String> flags = new ArrayList<>(flags());
            flags.addAll(isEndless ? List.of(Flag.MAX_STEPS.spelling(), "1000") : List.of());
            Repetition.command(
                            flags,
                            difference.set(),
                            difference.input(),
                            program.text().withoutAppendices(),
                            "")
                    .lines()
                    .forEach(line -> out.println("  " + Text.printable(line)));
        }
    }

    /** A heading, and then the error, or else the memory and the last of the output. */
    private List<String> column(Program program, Runner.Ended ended, Set<String> names) {
        String heading = first.text().name().equals(second.text().name())
                ? program == first ? "the first" : "the second"
                : program.text().name();
        List<String> lines = new ArrayList<>(List.of(heading));
        Diagnostic problem = ended.problem();
        if (problem != null) {
            lines.add((neverEnds(ended) ? "never ends" : problem.kind().label()) + ", on line "
                    + program.text().lines().line(problem.offset()));
        } else {
            for (String name : names) {
                Object value = ended.memory().get(name);
                lines.add(value == null ? name + " has no value" : name + " = " + Values.brief(value));
            }
            ended.output().lines().limit(LINES_SHOWN).forEach(line -> lines.add("prints " + line));
            long more = ended.output().lines().count() - LINES_SHOWN;
            lines.addAll(more > 0 ? List.of("prints " + more + " more") : List.of());
        }
        return lines.stream().map(it -> Printer.cut(Text.printable(it), COLUMN)).toList();
    }
}
