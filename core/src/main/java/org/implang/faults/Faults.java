package org.implang.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The wording of the run-time errors that are not a value's own. */
public final class Faults {
    /** The places that call for a boolean. */
    public enum Test {
        CONDITION("a condition"),
        ASSERTION("an assertion"),
        AND("an operand of `and`"),
        OR("an operand of `or`"),
        IMPLIES("an operand of `==>`"),
        QUANTIFIED("the body of a quantifier"),
        NOT("the operand of `not`");

        private final String phrase;

        Test(String phrase) {
            this.phrase = phrase;
        }

        public static Test of(Operator logical) {
            return logical == Operator.AND ? AND : logical == Operator.OR ? OR : IMPLIES;
        }
    }

    private Faults() {}

    /**
     * A variable with no value.
     *
     * @param known the names that the writer may have meant
     * @param alsoWhile whether the text was taken for {@code imp}, but is also valid in the dialect {@code while}
     */
    public static Fault undeclared(String name, Collection<String> known, boolean alsoWhile) {
        String hint = hintForName(name, known);
        if (alsoWhile) {
            hint = (hint == null ? "" : hint + " Otherwise ") + "--dialect while reads `" + name + "` as 0";
        }
        return new Fault(
                ErrorKind.UNDECLARED_VARIABLE,
                "`" + name + "` has no value",
                hint != null ? hint : "give it one before this point, or with --set " + name + "=VALUE");
    }

    /** A variable with no value, in a function. {@code ofTopLevel} says whether the top level has one of this name. */
    public static Fault undeclaredIn(String function, String name, Collection<String> known, boolean ofTopLevel) {

        String hint = ofTopLevel ? Calls.passIt(function, name) : hintForName(name, known);
        return new Fault(
                ErrorKind.UNDECLARED_VARIABLE,
                "`" + name + "` has no value in `" + function + "`",
                hint != null ? hint : "give it one before this point, or make it a parameter");
    }

    private static @Nullable String hintForName(String name, Collection<String> known) {
        List<String> candidates = new ArrayList<>(known);
        candidates.addAll(List.of("True", "False"));
        for (String candidate : candidates) {
            if (!candidate.equals(name) && Names.appearance(candidate).equals(Names.appearance(name))) {
                return Names.explainLookAlike(name, candidate) + ".";
            }
        }
        String similar = Names.similar(name, candidates);
        return similar == null
                ? null
                : "did you mean `" + similar + "`?" + (similar.equalsIgnoreCase(name) ? " Letter case matters." : "");
    }

    public static Fault assignedBeforeDeclaration(String name, Object value) {
        String type =
                Values.typeOf(value).isArray() ? "array" : Values.typeOf(value).spelling();
        return new Fault(
                ErrorKind.UNDECLARED_VARIABLE,
                "`" + name + "` is not declared",
                "declare it: `" + type + " " + name + " = ...;`");
    }

    public static Fault declaredTwice(String name) {
        return new Fault(
                ErrorKind.MULTIPLE_DECLARATION,
                "`" + name + "` is already declared",
                "declare it once, outside any loop, and only assign to it here");
    }

    public static Fault declaredType(String name, Type declared, Object value) {
        return mismatch(
                "`" + name + "` is declared `" + declared.spelling() + "`, and cannot hold " + Values.describe(value),
                null);
    }

    public static Fault integersOnly(String name, Object value) {
        return mismatch(
                "`" + name + "` cannot hold " + Values.describe(value),
                "in this dialect a variable holds an integer; use 1 and 0");
    }

    public static Fault wholeArray(String name) {
        return mismatch(
                "`" + name + "` is an array, and this dialect never uses one whole",
                "use its elements: `" + name + "[i]`");
    }

    public static Fault notBoolean(Test test, Object value) {
        return mismatch(
                test.phrase + " must be a boolean, but this is " + Values.describe(value),
                Integers.isInteger(value) ? "compare it, as in `x != 0`" : null);
    }

    public static Fault operands(Operator operator, Object left, Object right) {
        String needs =
                switch (operator) {
                    case EQUAL, NOT_EQUAL -> "two values of one type";
                    case CONCATENATE -> "two arrays of one type";
                    default -> "two integers";
                };
        boolean array = left instanceof ImpArray || right instanceof ImpArray;
        boolean both = left instanceof ImpArray && right instanceof ImpArray;
        String hint = null;
        if (operator == Operator.ADD && both) {
            hint = "join arrays with `++`";
        } else if (operator == Operator.CONCATENATE && array && !both) {
            hint = "put a single element in brackets: `a ++ [x]`";
        } else if (!array && operator.isBitwise() && !operator.isShift()) {
            hint = "`" + operator.symbol() + "` works on the bits of integers; for booleans, write "
                    + (operator == Operator.BIT_AND
                            ? "`and`"
                            : operator == Operator.BIT_OR ? "`or`" : "`!=`, `and` or `or`");
        } else if (!array && operator != Operator.CONCATENATE) {
            hint = "a boolean is not a number; only --dialect rcl reads one in a variable as 1 or 0";
        }
        return mismatch(
                "`" + operator.symbol() + "` needs " + needs + ", but got " + Values.describe(left) + " and "
                        + Values.describe(right),
                hint);
    }

    /** The operand of {@code -} or {@code ~} is no integer. */
    public static Fault notSigned(String sign, Object value) {
        return mismatch(
                "`" + sign + "` needs an integer, but got " + Values.describe(value),
                value instanceof Boolean ? "use `not`" : null);
    }

    public static Fault noLength(Object value) {
        return mismatch("`len` needs an array, but got " + Values.describe(value), null);
    }

    public static Fault notArray(String name, Object value) {
        return mismatch("`" + name + "` is " + Values.describe(value) + ", and has no elements", null);
    }

    public static Fault notIndex(Object value) {
        return mismatch("an index must be an integer, but this is " + Values.describe(value), null);
    }

    public static Fault notSize(Object value) {
        return mismatch("an array's size must be an integer, but this is " + Values.describe(value), null);
    }

    public static Fault element(String name, Type array, Object value) {
        return mismatch(
                "`" + name + "` is " + array.description() + ", and cannot hold " + Values.describe(value), null);
    }

    public static Fault outOfBounds(String name, ImpArray array, Object index) {
        int length = array.length();
        return new Fault(
                ErrorKind.INDEX_OUT_OF_BOUNDS,
                "index " + Values.brief(index) + " is outside `" + name + "`, which has " + length
                        + (length == 1 ? " element" : " elements"),
                length == 0
                        ? "an array does not grow by being written to; declare it with a size"
                        : "its indices run from 0 to " + (length - 1));
    }

    public static Fault sliceOutOfBounds(String name, ImpArray array, Object from, Object to) {
        int length = array.length();
        return new Fault(
                ErrorKind.INDEX_OUT_OF_BOUNDS,
                "the slice " + Values.brief(from) + ".." + Values.brief(to) + " is not a part of `" + name
                        + "`, which has " + length + (length == 1 ? " element" : " elements"),
                "a slice i..j needs 0 <= i <= j <= " + length);
    }

    public static Fault negativeSize(Object size) {
        return new Fault(ErrorKind.NEGATIVE_SIZE, "an array cannot have " + Values.brief(size) + " elements", null);
    }

    public static Fault notRange(Object value) {
        return mismatch("the end of a range must be an integer, but this is " + Values.describe(value), null);
    }

    public static Fault aborted(boolean ofGuards) {
        return ofGuards
                ? new Fault(
                        ErrorKind.ABORTED,
                        "no guard is true",
                        "an `if ... fi` needs an arm for every case, even if that is only `skip`")
                : new Fault(ErrorKind.ABORTED, "the program aborts here", null);
    }

    public static Fault deadlock() {
        return new Fault(ErrorKind.DEADLOCK, "this `await` is false, and no other branch can run to change that", null);
    }

    public static Fault noBigStep() {
        return new Fault(
                ErrorKind.REFUSED,
                "`par` has no big-step rules, since those cannot interleave",
                "`imp trace` shows one interleaving, and `imp explore` tries them all");
    }

    public static Fault emptyRange(Object from, Object to) {
        return new Fault(
                ErrorKind.ASSERTION_FAILED,
                "the range " + Values.brief(from) + ".." + Values.brief(to) + " has no integer to give",
                "a range leaves its end out");
    }

    public static Fault stepLimit(long steps) {
        return limit(
                "stopped at the limit of " + Limits.grouped(steps) + (steps == 1 ? " step" : " steps"),
                "if the program does end, raise --max-steps");
    }

    public static Fault timeLimit(Duration timeout) {
        return limit(
                "stopped at the time limit of " + Quantities.show(timeout), "if the program does end, raise --timeout");
    }

    public static Fault memoryLimit(long needed, long limit) {
        return limit(
                "this needs " + Limits.grouped(needed) + " bytes of memory in all, past the limit of "
                        + Limits.grouped(limit),
                "raise --max-memory");
    }

    public static Fault outputLimit(long bytes) {
        return limit("stopped at the limit of " + Limits.grouped(bytes) + " bytes of output", "raise --max-output");
    }

    public static Fault unwritable(IOException failure) {
        return limit("the output cannot be written: " + failure.getMessage(), null);
    }

    public static Fault interrupted() {
        return new Fault(ErrorKind.INTERRUPTED, "the program was stopped here", null);
    }

    public static Fault outOfMemory() {
        return limit("the machine has no more memory to give", null);
    }

    public static Fault outOfStack() {
        return limit("the program is nested too deeply for this thread's stack", null);
    }

    /** A hint with the flags in it replaced by what a host has instead. */
    public static String forHost(String hint) {
        return hint.replace("--max-steps", "imp.MaxSteps")
                .replace("--timeout", "imp.Timeout")
                .replace("--max-memory", "imp.MaxMemory")
                .replace("--max-output", "imp.MaxOutput")
                .replace("--blocks scoped", "imp.Blocks=scoped")
                .replaceAll("--dialect (\\w+)", "imp.Dialect=$1")
                .replaceAll("with --set \\S+=VALUE|with --set", "in the bindings");
    }

    public static Fault limit(String reason, @Nullable String hint) {
        return new Fault(ErrorKind.LIMIT_EXCEEDED, reason, hint);
    }

    public static Fault mismatch(String reason, @Nullable String hint) {
        return new Fault(ErrorKind.TYPE_MISMATCH, reason, hint);
    }
}
