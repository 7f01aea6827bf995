package org.implang.syntax;

import static org.implang.syntax.Operator.ADD;
import static org.implang.syntax.Operator.AND;
import static org.implang.syntax.Operator.CONCATENATE;
import static org.implang.syntax.Operator.DIVIDE;
import static org.implang.syntax.Operator.EQUAL;
import static org.implang.syntax.Operator.MULTIPLY;
import static org.implang.syntax.Operator.NOT_EQUAL;
import static org.implang.syntax.Operator.OR;
import static org.implang.syntax.Operator.POWER;
import static org.implang.syntax.Operator.REMAINDER;
import static org.implang.syntax.Operator.SUBTRACT;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a dialect writes expressions. The parser and the printer both read it. The printer uses the first spelling. */
public final class Notation {
    /** A piece of expression syntax that only some dialects have. */
    public enum Trait {
        /** {@code a[i]}. */
        ELEMENTS,
        /** {@code [1, 2]}. */
        BRACKET_ARRAYS,
        /** <code>{1, 2}</code> and <code>a{i}</code>. */
        BRACE_ARRAYS,
        /** Calls, {@code c ? a : b} and {@code g[i][j]}. */
        FUNCTIONS,
        /** {@code len(a)}. */
        LENGTH,
        /** {@code a - b - c} is {@code a - (b - c)}. */
        SUMS_GROUP_RIGHT,
        /** {@code a / b / c} is {@code a / (b / c)}. */
        PRODUCTS_GROUP_RIGHT,
        /** {@code not a and b} is {@code not (a and b)}. */
        NOT_TAKES_ALL,
        /** {@code -2^2} is {@code (-2)^2}. */
        SIGN_BINDS_TIGHTEST
    }

    private static final Notation IMP = new Notation(
                    "= :=", "not !", Trait.ELEMENTS, Trait.BRACKET_ARRAYS, Trait.LENGTH, Trait.FUNCTIONS)
            .with(Operator.IMPLIES, "==>")
            .with(Operator.BIT_OR, "|")
            .with(Operator.BIT_XOR, "xor")
            .with(Operator.BIT_AND, "&")
            .with(Operator.SHIFT_LEFT, "<<")
            .with(Operator.SHIFT_RIGHT, ">>")
            .with(OR, "or OR ||")
            .with(AND, "and AND &&")
            .with(CONCATENATE, "++")
            .with(DIVIDE, "/")
            .with(REMAINDER, "%")
            .with(POWER, "^ **");
    private static final Notation IMPURE = new Notation("=", "not", Trait.ELEMENTS, Trait.NOT_TAKES_ALL)
            .with(OR, "or")
            .with(AND, "and");
    private static final Notation EOLI = new Notation(
                    ":=",
                    "!",
                    Trait.ELEMENTS,
                    Trait.BRACKET_ARRAYS,
                    Trait.SUMS_GROUP_RIGHT,
                    Trait.PRODUCTS_GROUP_RIGHT,
                    Trait.SIGN_BINDS_TIGHTEST)
            .with(OR, "||")
            .with(AND, "&&")
            .with(CONCATENATE, "++")
            .with(DIVIDE, "/")
            .with(POWER, "^ **");
    private static final Notation RCL = new Notation(":=", "!", Trait.SUMS_GROUP_RIGHT, Trait.PRODUCTS_GROUP_RIGHT)
            .with(OR, "OR")
            .with(AND, "AND")
            .with(DIVIDE, "/");
    private static final Notation FDINT = new Notation(
                    "=", "!", Trait.ELEMENTS, Trait.BRACE_ARRAYS, Trait.SUMS_GROUP_RIGHT)
            .with(OR, "OR")
            .with(AND, "AND")
            .with(CONCATENATE, "<-> ++")
            .with(DIVIDE, "/");
    private static final Notation WHILE = new Notation(":=", "not ¬ ~ !")
            .with(Operator.IMPLIES, "-> → ⇒")
            .with(OR, "or ∨ || \\/")
            .with(AND, "and ∧ && & /\\")
            .with(MULTIPLY, "* ⋆")
            .with(EQUAL, "= ==")
            .with(NOT_EQUAL, "!= <> #")
            .with(DIVIDE, "/")
            .with(REMAINDER, "mod %");

    private final Map<Operator, List<String>> spellings = new EnumMap<>(Operator.class);
    private final Map<String, Operator> operators = new HashMap<>();
    private final List<String> assign;
    private final List<String> not;
    private final Set<Trait> traits;

    private Notation(String assign, String not, Trait... traits) {
        this.assign = List.of(assign.split(" ", -1));
        this.not = List.of(not.split(" ", -1));
        this.traits = Set.of(traits);
        for (Operator operator : Operator.values()) {
            if (operator.level() == Level.COMPARISON
                    || operator == ADD
                    || operator == SUBTRACT
                    || operator == MULTIPLY) {
                with(operator, operator.symbol());
            }
        }
    }

    private Notation with(Operator operator, String symbols) {
        List<String> all = List.of(symbols.split(" ", -1));
        spellings.put(operator, all);
        all.forEach(symbol -> operators.put(symbol, operator));
        return this;
    }

    public static Notation of(Dialect dialect) {
        return switch (dialect) {
            case IMP -> IMP;
            case IMPURE -> IMPURE;
            case EOLI -> EOLI;
            case RCL -> RCL;
            case FDINT -> FDINT;
            case WHILE -> WHILE;
        };
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean has(Operator operator) {
        return spellings.containsKey(operator);
    }

    public @Nullable Operator operator(String symbol) {
        return operators.get(symbol);
    }

    public String spelling(Operator operator) {
        return spellings.getOrDefault(operator, List.of(operator.symbol())).getFirst();
    }

    public List<String> assignSymbols() {
        return assign;
    }

    public List<String> notSymbols() {
        return not;
    }

    public boolean groupsRight(Level level) {
        return level == Level.POWER
                || (level == Level.SUM && has(Trait.SUMS_GROUP_RIGHT))
                || (level == Level.PRODUCT && has(Trait.PRODUCTS_GROUP_RIGHT));
    }
}
