package org.implang.program;

import org.implang.syntax.Signature;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * A variable. Two symbols are equal if they stand for the same variable within one function, or within the top level.
 *
 * @param name as the text has it, or for a variable that an expansion needs, a word for its job
 * @param position the line and column of the construct that makes it, where a function can have several of one name
 * @param key the one type that it holds, in a dialect where a name has a variable for each type
 */
public record Symbol(
        String name, Kind kind, String position, @Nullable Type key) {
    /** The value that a function returns, as its {@code ensures} sees it. */
    public static final Symbol RESULT = of("result", Kind.RESULT);

    public enum Kind {
        /** A variable or a parameter that the text names. Only these appear in a program's final memory. */
        VARIABLE,
        /** The variable of a {@code let}, or under {@code --blocks scoped}, one that a block declares. */
        LOCAL,
        /** The variable of a quantifier. */
        BOUND,
        /** The first or the last value of a {@code for ... to}, which are evaluated once. */
        LIMIT,
        /** The latest value of a {@code decreases}. */
        MEASURE,
        /** How far the branches of a {@code par} have got. */
        SCHEDULER,
        /** A parameter as it was passed, for {@code old} and {@code ensures}. */
        OLD,
        RESULT,
        /** The {@code &} parameter through which a procedure hands back one of its results. */
        RESULT_PARAMETER,
        /** A local variable as an {@code ensures} sees it. It never has a value. */
        OUT_OF_SCOPE
    }

    public static Symbol variable(String name) {
        return of(name, Kind.VARIABLE);
    }

    public static Symbol of(String name, Kind kind) {
        return new Symbol(name, kind, "", null);
    }

    public static Symbol of(Signature.Parameter parameter) {
        return of(parameter.name(), parameter.isResult() ? Kind.RESULT_PARAMETER : Kind.VARIABLE);
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isTemporary() {
        return kind != Kind.VARIABLE;
    }

    /** Whether a formula that someone writes could mention it by its name. */
    public boolean isNamedInText() {
        return kind == Kind.VARIABLE || kind == Kind.LOCAL || kind == Kind.RESULT;
    }

    /** The variable that keeps this parameter as it was passed. */
    public Symbol old() {
        return of(name, Kind.OLD);
    }

    /** The ordinary variable of the same name, such as the parameter of an {@code OLD} one. */
    public Symbol plain() {
        return variable(name);
    }

    public Symbol keyed(Type type) {
        return new Symbol(name, kind, position, type);
    }

    /** How an expression shows it. */
    public String text() {
        return kind == Kind.OLD ? "old(" + name + ")" : kind == Kind.MEASURE ? name + "(" + position + ")" : name;
    }

    /** How a memory lists it. A temporary's label says what it is for, and is no name that a text could have. */
    public String label() {
        return switch (kind) {
            case VARIABLE, OLD, MEASURE -> text();
            case LOCAL -> name + " (local at " + position + ")";
            case BOUND -> name + " (bound at " + position + ")";
            case LIMIT -> name + " (of the loop at " + position + ")";
            case SCHEDULER -> name + " (of the par at " + position + ")";
            case RESULT -> name + " (returned)";
            case RESULT_PARAMETER -> name + " (result)";
            case OUT_OF_SCOPE -> name + " (unknown in ensures)";
        };
    }

    /** Symbols are looked up for every occurrence, and these two are much faster than a record's own. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbol that
                && kind == that.kind
                && key == that.key
                && name.equals(that.name)
                && position.equals(that.position);
    }

    @Override
    public int hashCode() {
        return name.hashCode() + position.hashCode();
    }
}
