package org.implang.explain.trace;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.explain.Subject;
import org.implang.explain.output.Collected;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.explain.output.Text;
import org.implang.faults.Faults;
import org.implang.parser.Parser;
import org.implang.program.Resolver;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.semantics.TextbookForm;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Compares a student's trace with the one that the rules give, and names the first wrong step. */
public final class AnswerCheck {
    private static final int SHOWN = 200;

    private final Printer printer;
    private final Printer abbreviating;
    private final Dialect dialect;
    private final Options options;

    private AnswerCheck(Subject subject) {
        this.printer = subject.printer();
        this.abbreviating = LoopNames.of(subject).printer();
        this.dialect = printer.dialect();
        this.options = Options.of(dialect);
    }

    /**
     * Writes the verdict, and says whether the answer is right and complete.
     *
     * @throws Stuck if a limit ends the trace before the answer ends
     */
    public static boolean run(Trace trace, SourceText answer, Output out) {
        if (mark(trace, answer, out)) {
            return true;
        }
        SmallStep.Rules other =
                trace.rules() == SmallStep.Rules.DIRECT ? SmallStep.Rules.NIELSON : SmallStep.Rules.DIRECT;
        try {
            if (mark(new Trace(trace.subject(), other), answer, new Collected())) {
                out.println(
                        "  hint: by the other set of rules the answer is right; if the course uses those, add --rules "
                                + other.name().toLowerCase(Locale.ROOT));
            }
        } catch (Stuck _) {
            // By those rules it goes past a limit.
        }
        return false;
    }

    private static boolean mark(Trace trace, SourceText answer, Output out) {
        AnswerCheck check = new AnswerCheck(trace.subject());
        Iterator<Trace.Line> lines = trace.iterator();
        Trace.Line last = lines.next();
        List<Answer.Written> steps = Answer.read(answer);
        boolean withStart = !steps.isEmpty() && check.beginsWithStart(steps.getFirst(), last, trace);
        for (int i = 0; i < steps.size(); i++) {
            Answer.Written written = steps.get(i);
            if (i > 0 || !withStart) {
                if (!lines.hasNext()) {
                    beyondTheEnd(last, written, answer, out);
                    return false;
                }
                last = lines.next();
            }
            String mistake = check.mistake(written, last);
            if (mistake != null) {
                quote(answer, written, "step " + last.number() + " is wrong: " + mistake, out);
                out.println(
                        "  " + Text.padRight(last.number() == 0 ? "the start is" : "[" + last.rule() + "] gives", 20)
                                + check.shown(last));
                return false;
            }
        }
        if (lines.hasNext()) {
            Trace.Line next = lines.next();
            out.println(Text.printable(answer.name()) + ": step " + next.number()
                    + " is missing: the answer stops, but the trace goes on");
            out.println("  " + Text.padRight("[" + next.rule() + "] gives", 20) + check.shown(next));
            return false;
        }
        Diagnostic problem = last.problem();
        out.println("Correct: all " + last.number() + (last.number() == 1 ? " step" : " steps") + " of the trace."
                + (problem == null ? "" : " It stops there: " + Text.printable(TextTrace.ending(problem))));
        return true;
    }

    /** The starting configuration may be left out. */
    private boolean beginsWithStart(Answer.Written first, Trace.Line start, Trace trace) {
        if (mistake(first, start) == null) {
            return true;
        }
        Iterator<Trace.Line> again = trace.iterator();
        again.next();
        return !first.isStep() && !(again.hasNext() && mistake(first, again.next()) == null);
    }

    private static void beyondTheEnd(Trace.Line last, Answer.Written written, SourceText answer, Output out) {
        Diagnostic problem = last.problem();
        if (problem != null && problem.is(ErrorKind.LIMIT_EXCEEDED) && last.repeats() < 0) {
            throw new Stuck(
                    Faults.limit(problem.reason(), problem.hint()),
                    Objects.requireNonNullElse(problem.span(), Span.NONE));
        }
        String why = problem == null ? "step " + last.number() + " is final" : TextTrace.ending(problem);
        quote(answer, written, "step " + (last.number() + 1) + " is one too many: " + why, out);
    }

    private static void quote(SourceText answer, Answer.Written written, String verdict, Output out) {
        out.println(Text.printable(
                answer.name() + ":" + answer.lines().line(written.span().start()) + ": " + verdict));
        out.println("  " + Text.padRight("written", 20)
                + Text.printable(Printer.cut(
                        answer.text()
                                .substring(
                                        written.span().start(), written.span().end()),
                        2 * SHOWN)));
    }

    private String shown(Trace.Line line) {
        return TextTrace.configuration(line, printer, SHOWN, SHOWN, Style.PLAIN);
    }

    private @Nullable String mistake(Answer.Written written, Trace.Line line) {
        Map<String, String> memory = written.memory();
        if (memory == null) {
            return "it cannot be read; write a configuration as <command, {x -> 1, y -> 2}>, with each variable once";
        }
        Iterable<Command> remaining = line.configuration().shown();
        String command = written.command();
        if (remaining == null ? command != null : (command == null || !isSame(command, remaining))) {
            return remaining == null ? "no command remains" : "the command that remains is not this one";
        }
        String mistake = mistakeIn(memory, line.state().values());
        boolean misnamed = written.rule() != null && !written.rule().equals(line.rule());
        return mistake == null && misnamed ? "the rule is not [" + written.rule() + "]" : mistake;
    }

    private @Nullable String mistakeIn(Map<String, String> written, Map<String, Object> actual) {
        for (Map.Entry<String, Object> variable : actual.entrySet()) {
            String text = written.get(variable.getKey());
            if (text == null) {
                return "`" + variable.getKey() + "` is missing from the memory";
            } else if (!isValue(text, variable.getValue())) {
                return "`" + variable.getKey() + "` is " + Values.brief(variable.getValue()) + ", not "
                        + Printer.cut(text, 60);
            }
        }
        return written.entrySet().stream()
                .filter(it -> !actual.containsKey(it.getKey())
                        && !(dialect.has(Dialect.Rule.UNSET_IS_ZERO) && isValue(it.getValue(), 0L)))
                .map(it -> "`" + it.getKey() + "` has no value yet")
                .findFirst()
                .orElse(null);
    }

    private static boolean isValue(String text, Object value) {
        try {
            return Literals.parse(text).equals(value);
        } catch (IllegalArgumentException _) {
            return isShortened(text, Values.show(value));
        }
    }

    private boolean isSame(String written, Iterable<Command> remaining) {
        String actual = printer.line(remaining, Printer.WHOLE);
        if (Stream.of(actual, abbreviating.line(remaining, Printer.WHOLE))
                .anyMatch(it -> squeezed(written).equals(squeezed(it)) || isShortened(written, it))) {
            return true;
        }
        try {
            return canonical(written).equals(canonical(actual));
        } catch (SyntaxException _) {
            return false;
        }
    }

    /** An ellipsis stands for the rest of the text. */
    private static boolean isShortened(String written, String actual) {
        int dots = written.replace("...", "…").indexOf('…');
        return dots > 0 && squeezed(actual).startsWith(squeezed(written.substring(0, dots)));
    }

    private static String squeezed(String text) {
        return Text.printable(text).replace(" ", "").replace(":=", "=");
    }

    /** One text for all the ways of writing a command that the rules treat alike. */
    private String canonical(String commands) {
        String text = commands.strip() + (commands.strip().endsWith("}") ? "" : ";");
        // What remains of a body may hold jumps, which parse only inside a loop in a function.
        SourceText source =
                new SourceText("", dialect == Dialect.IMP ? "function f() { while True { " + text + "\n} }" : text);
        List<Statement> block =
                Resolver.resolve(source, Parser.parse(source, options)).bodies().getFirst();
        return new Printer(Dialect.IMP)
                .line(
                        new Unparser(Symbol::text, false).block(Statement.orSkip(TextbookForm.of(block, List.of()))),
                        Printer.WHOLE);
    }
}
