package org.implang.faults;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.implang.syntax.Builtin;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Expr;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** What can be wrong with a call, in the words of both evaluators and of {@code imp check}. */
public final class Calls {
    /** A longer list of calls loses its middle. */
    private static final int MOST_LINES = 12;

    private static final int LONGEST_ARGUMENT = 40;

    private Calls() {}

    /** One call that led to an error: the function that it called, and its place. */
    public record Site(String function, SourceText text, int offset) {}

    private static Fault undeclared(String name, List<String> arguments, Collection<String> defined) {
        String array = arguments.size() == 2 ? arguments.getFirst().replaceFirst("^&", "") : "a";
        String other = arguments.size() == 2 ? arguments.getLast() : "x";
        List<String> known = new ArrayList<>(defined);
        Stream.of(Builtin.values()).forEach(builtin -> known.add(builtin.id()));
        known.addAll(List.of("len", "print", "assert", "read", "return"));
        String similar = Names.similar(name, known);
        String hint =
                switch (name) {
                    case "input", "readInt", "nextInt", "scanf", "raw_input", "int" ->
                        "to take an integer from the input, write `read x;`";
                    case "println", "printf", "puts", "write", "output" -> "write `print`";
                    case "length", "size" -> "write `len`";
                    case "old" ->
                        "`old(e)` stands only in a function, where it is e with the parameters as they were passed";
                    case "push", "append", "add", "push_back", "pushBack", "enqueue" ->
                        "to add an element to an array, write `" + array + " = " + array + " ++ [" + other + "]`";
                    case "prepend", "unshift", "push_front" ->
                        "to add an element in front, write `" + array + " = [" + other + "] ++ " + array + "`";
                    case "extend", "concat" ->
                        "to join two arrays, write `" + array + " = " + array + " ++ " + other + "`";
                    case "pow" -> "write `a ^ b`";
                    case "range" -> "write `for (i = 0; i < n; i++) { ... }`";
                    default ->
                        similar != null
                                ? "did you mean `" + similar + "`?"
                                : "define it: `function " + name + "(...) { ... }`";
                };
        return new Fault(ErrorKind.UNDECLARED_FUNCTION, "there is no function `" + name + "`", hint);
    }

    public static Fault undeclared(Expr.Call call, Collection<String> defined) {
        Printer printer = new Printer(Dialect.IMP);
        return undeclared(
                call.name(),
                call.arguments().stream()
                        .map(it -> printer.expression(it, LONGEST_ARGUMENT))
                        .toList(),
                defined);
    }

    /** What is wrong with a call whose arguments have a {@code &} where {@code references} says so, or null if nothing is. */
    public static @Nullable Fault mismatch(Signature callee, List<Boolean> references) {
        int wanted = callee.parameters().size();
        String hint = "it is `" + callee.text() + "`";
        if (wanted != references.size()) {
            return Faults.mismatch(
                    "`" + callee.name() + "` takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                            + ", but got " + references.size(),
                    hint);
        }
        for (int i = 0; i < wanted; i++) {
            if (callee.parameters().get(i).byReference() != references.get(i)) {
                return Faults.mismatch(
                        "argument " + (i + 1) + " of `" + callee.name()
                                + (references.get(i)
                                        ? "` has a `&`, but its parameter has none"
                                        : "` needs a `&`, as its parameter has one"),
                        hint);
            }
        }
        return null;
    }

    public static Fault noValue(String function) {
        return Faults.mismatch(
                "this call of `" + function + "` gave no value", "end each of its paths with `return` and a value");
    }

    public static Fault tooDeep() {
        return Faults.limit(
                "calls are nested past the limit of " + Limits.grouped(Limits.CALLS),
                "a recursion needs a case that makes no further call");
    }

    public static Fault outOfStack() {
        return Faults.limit(
                "calls are nested too deeply for this thread's stack",
                "a recursion needs a case that makes no further call");
    }

    public static String passIt(String function, String variable) {
        return "a function does not see the variables of the top level; pass `" + variable + "` to `" + function
                + "` as an argument";
    }

    /** The sites are innermost first. */
    public static Diagnostic.CallTrace trace(List<Site> sites) {
        return new Diagnostic.CallTrace(
                lines(sites),
                sites.size(),
                sites.isEmpty() ? -1 : sites.getFirst().offset());
    }

    /** A run of one call is one line. */
    private static List<String> lines(List<Site> sites) {
        List<String> lines = new ArrayList<>();
        List<Integer> counts = new ArrayList<>();
        for (int start = 0, end = 0; start < sites.size(); start = end) {
            while (end < sites.size() && sites.get(end).equals(sites.get(start))) {
                end++;
            }
            lines.add("in " + sites.get(start).function() + ", called at "
                    + sites.get(start).text().place(sites.get(start).offset())
                    + (end - start > 1 ? " (" + Limits.grouped(end - start) + " times)" : ""));
            counts.add(end - start);
        }
        if (lines.size() > MOST_LINES) {
            int from = MOST_LINES / 2;
            int to = lines.size() - MOST_LINES / 2 + 1;
            lines.subList(from, to).clear();
            lines.add(
                    from,
                    "… "
                            + Limits.grouped(counts.subList(from, to).stream()
                                    .mapToLong(Integer::longValue)
                                    .sum()) + " more calls");
        }
        return lines;
    }
}
