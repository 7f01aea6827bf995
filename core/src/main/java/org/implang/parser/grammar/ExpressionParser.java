package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.parser.hints.Groupings;
import org.implang.parser.hints.Hints;
import org.implang.parser.hints.LookAlikes;
import org.implang.parser.lexer.Release;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Notation;
import org.implang.syntax.Notation.Trait;
import org.implang.syntax.Numerals;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.jspecify.annotations.Nullable;

/** Parses the expressions of every dialect, by precedence climbing over its {@link Notation}. */
public final class ExpressionParser {
    private static final Set<String> TRUE = Set.of("True", "true");

    private static final Set<String> FALSE = Set.of("False", "false");

    private static final Set<String> QUANTIFIERS = Set.of("forall", "exists", "∀", "∃");
    private static final Set<String> FUNCTIONS_OF_NOTES = Set.of("abs", "min", "max");

    private final Tokens tokens;
    private final Notation notation;
    private final LookAlikes lookAlikes;

    /** Whether this is the condition of an {@code if} or {@code while}, which a body follows. */
    private boolean inHeader;

    /** Whether the operand being read could be the left one of a comparison in a condition. */
    private boolean beforeComparison;

    /** Where a sign stands that binds tighter than the {@code ^} after it, until that power is warned of. */
    private int lastSignedBase = -1;

    /** Where the expression starts that may be a call with a {@code &}. */
    private int wholeAt = -1;

    /** Whether this is the formula of a note, which has more operators. */
    private boolean inFormula;

    /** Whether a formula may also speak of arrays and call any function, as one that stands in no program may. */
    private boolean standsAlone;

    /** The depth at which an {@code or} may join two commands, in the dialect {@code while}. It is -1 where none can. */
    private int joinDepth = -1;

    /** Whether {@code abort} or {@code halt} after that {@code or} is a command. It is not where a variable would make sense. */
    private boolean joinsLoneWords;

    public ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
        this.notation = Notation.of(tokens.dialect());
        this.lookAlikes = new LookAlikes(tokens);
    }

    /** Forgets where it was, after an error. */
    void reset() {
        joinDepth = -1;
        inHeader = false;
        beforeComparison = false;
    }

    Expr expression() {
        Token first = tokens.current();
        Expr condition = equivalence();
        if (!tokens.at("?") || !(inFormula || has(Trait.FUNCTIONS))) {
            return condition;
        }
        tokens.noteAddition();
        tokens.open("?");
        Expr whenTrue = expression();
        tokens.expect(":");
        Expr whenFalse = expression();
        tokens.ascend();
        return new Expr.Conditional(condition, whenTrue, whenFalse, tokens.since(first));
    }

    private boolean has(Trait trait) {
        return (standsAlone ? Notation.of(Dialect.IMP) : notation).has(trait);
    }

    /** {@code p <-> q} compares two truth values. */
    private Expr equivalence() {
        Token first = tokens.current();
        Expr left = implication();
        return inFormula && (tokens.accept("<->") || tokens.accept("⇔"))
                ? Expr.Operation.of(left, Operator.EQUAL, implication(), tokens.since(first))
                : left;
    }

    private Expr implication() {
        Token first = tokens.current();
        Expr premise = parse(Level.OR);
        if (operator() != Operator.IMPLIES) {
            return premise;
        }
        tokens.noteAddition();
        tokens.open(tokens.current().text());
        Expr conclusion = implication();
        tokens.ascend();
        return Expr.Operation.of(premise, Operator.IMPLIES, conclusion, tokens.since(first));
    }

    private boolean atQuantifier() {
        if (!tokens.current().isAny(QUANTIFIERS) || !(inFormula || has(Trait.FUNCTIONS))) {
            return false;
        }
        Token name = tokens.after(tokens.current());
        return tokens.current().kind() == Kind.SYMBOL
                || (name.kind() == Kind.NAME && tokens.after(name).is("in"));
    }

    private Expr quantifier() {
        tokens.noteAddition();
        tokens.descend();
        Token word = tokens.advance();
        Expr.Variable name = variable();
        if (!tokens.accept("in")) {
            throw tokens.error(
                    "expected `in`, found " + tokens.current().describe(),
                    "a quantifier has a range: `" + word.text() + " " + name.name() + " in 0..n: ...`");
        }
        Expr from = parse(Level.BIT_OR);
        if (!tokens.accept("..")) {
            throw tokens.error(
                    "expected `..`, found " + tokens.current().describe(),
                    "a quantifier runs over integers: `" + word.text() + " i in 0..len(a): ...`");
        }
        Expr to = parse(Level.BIT_OR);
        tokens.expect(":");
        Expr body = expression();
        tokens.ascend();
        return new Expr.Quantifier(word.is("forall") || word.is("∀"), name, from, to, body, tokens.since(word));
    }

    /** The whole expression of an assignment, a declaration or a {@code return}. */
    Expr whole() {
        wholeAt = tokens.current().start();
        return beforeJoin();
    }

    /** The expression that a command ends in. */
    Expr beforeJoin() {
        return endingCommand(true, this::expression);
    }

    /** Reads something that stops at an {@code or} which a command follows. */
    <T> T endingCommand(boolean withLoneWords, Supplier<T> reader) {
        joinDepth = tokens.dialect() == Dialect.WHILE ? tokens.depth() : -1;
        joinsLoneWords = withLoneWords;
        T result = reader.get();
        joinDepth = -1;
        return result;
    }

    /** The two ends of {@code in a..b}, or nothing. */
    List<Expr> rangeIfAny() {
        if (!tokens.atWord("in") || tokens.after(tokens.current()).is(":=")) {
            return List.of();
        }
        tokens.advance();
        Expr from = parse(Level.BIT_OR);
        if (!tokens.accept("..")) {
            throw tokens.error(
                    "expected `..`, found " + tokens.current().describe(),
                    "a range is written `0..10`, and leaves its end out");
        }
        return List.of(from, parse(Level.BIT_OR));
    }

    boolean atCall() {
        return tokens.current().kind() == Kind.NAME
                && (has(Trait.FUNCTIONS) || (inFormula && tokens.current().isAny(FUNCTIONS_OF_NOTES)))
                && tokens.mayOpenNext()
                && tokens.after(tokens.current()).is("(");
    }

    Expr.Call call(boolean mayChangeMemory) {
        tokens.noteAddition();
        Token name = tokens.advance();
        Expr.Call call = new Expr.Call(name.text(), list("(", ")", this::argument), tokens.since(name));
        if (call.references().contains(true)
                && (!mayChangeMemory || operator() != null || tokens.at("?") || tokens.at("["))) {
            throw tokens.errorAt(
                    call.span(),
                    "a call with `&` cannot be part of a larger expression",
                    "give its value to a variable first: `t = " + name.text() + "(...);`");
        }
        return call;
    }

    private Expr argument() {
        Token first = tokens.current();
        return tokens.accept("&") ? new Expr.Reference(place(), tokens.since(first)) : expression();
    }

    public Expr condition() {
        inHeader = true;
        beforeComparison = true;
        Expr condition = expression();
        inHeader = false;
        beforeComparison = false;
        return condition;
    }

    Expr formula() {
        inFormula = true;
        try {
            return condition();
        } finally {
            inFormula = false;
            reset();
        }
    }

    /** A formula in the notation of notes, for a program of any dialect. */
    public Expr formulaAlone() {
        standsAlone = true;
        return formula();
    }

    Expr.Variable variable() {
        if (tokens.current().kind() != Kind.NAME) {
            throw tokens.expected("a name");
        }
        Token name = tokens.advance();
        lookAlikes.note(name);
        return new Expr.Variable(name.text(), name.span());
    }

    Expr.Place place() {
        Expr selected = selection();
        if (selected instanceof Expr.Place place) {
            return place;
        }
        throw tokens.errorAt(
                selected.span(),
                "a slice is a new array, so it cannot be assigned to or passed with `&`",
                "set the elements one by one, or join the parts: `a = a[..i] ++ b ++ a[j..]`");
    }

    /** A variable with its subscripts. It is a place unless one of them is a slice. */
    private Expr selection() {
        Token first = tokens.current();
        Expr selected = variable();
        if (notation.has(Trait.BRACE_ARRAYS) && tokens.at("{")) {
            selected = Expr.indexed(selected, bracketed("{", "}"), tokens.since(first));
        } else if (has(Trait.ELEMENTS) && tokens.at("[")) {
            selected = subscript(selected, first);
        } else {
            return selected;
        }
        if (tokens.at("[") && !has(Trait.FUNCTIONS)) {
            throw tokens.error("an array has one dimension in this dialect", "index a table by `row * width + column`");
        }
        return subscripts(selected, first, Release.SECOND);
    }

    private Expr subscripts(Expr array, Token first, Release since) {
        Expr expr = array;
        int depth = tokens.depth();
        while (tokens.at("[")) {
            tokens.noteAddition(since);
            tokens.descend();
            expr = subscript(expr, first);
        }
        tokens.returnTo(depth);
        return expr;
    }

    /** {@code [i]} or {@code [i..j]}. */
    private Expr subscript(Expr array, Token first) {
        Token opener = tokens.open("[");
        Expr from = tokens.at("..") ? null : expression();
        if (from != null && !tokens.at("..")) {
            tokens.close("]", opener);
            return Expr.indexed(array, from, tokens.since(first));
        }
        tokens.noteAddition(Release.THIRD);
        tokens.advance();
        Expr to = tokens.at("]") ? null : expression();
        tokens.close("]", opener);
        return new Expr.Slice(array, from, to, tokens.since(first));
    }

    Expr bracketed(String open, String close) {
        Token opener = tokens.open(open);
        Expr inner = expression();
        tokens.close(close, opener);
        return inner;
    }

    /** Takes the comma between two items of a list. */
    boolean comma() {
        if (!tokens.at(",")) {
            return false;
        }
        Token next = tokens.after(tokens.current());
        if (Hints.isThousands(tokens.previous(), tokens.current(), next)
                && next.text().startsWith("0")) {
            tokens.warn(
                    "this is two numbers; write one number with no comma, or put a space after the comma",
                    tokens.previous().span().to(next.span()));
        }
        tokens.advance();
        return true;
    }

    private Expr parse(Level loosest) {
        Token first = tokens.current();
        Expr left = prefixed(loosest);
        for (Operator next = operator(); next != null && !next.level().isLooserThan(loosest); next = operator()) {
            left = operation(first, left, next.level());
        }
        return left;
    }

    private Expr operation(Token first, Expr left, Level level) {
        boolean outer = beforeComparison;
        beforeComparison &= level != Level.COMPARISON;
        List<Expr> operands = new ArrayList<>(List.of(left));
        List<Operator> operators = new ArrayList<>();
        for (Operator next = operator(); next != null && next.level() == level; next = operator()) {
            if (level == Level.COMPARISON && !operators.isEmpty() && !inFormula) {
                throw tokens.error(
                        "comparisons cannot be chained",
                        operands.getLast() instanceof Expr.Operation middle
                                        && middle.operators().getFirst().isBitwise()
                                ? "`&` and `|` work on bits; join comparisons with `and` or `or`"
                                : "write `a < b " + notation.spelling(Operator.AND) + " b < c`");
            }
            operators.add(next);
            tokens.noteAddition(next.isBitwise() ? Release.THIRD : Release.FIRST);
            takeOperator();
            operands.add(parse(level.tighter()));
        }
        beforeComparison = outer;
        if (level == Level.COMPARISON && operators.size() > 1) {
            return chain(operands, operators, tokens.since(first));
        }
        Expr.Operation operation = new Expr.Operation(
                List.copyOf(operands),
                operators.size() == 1 ? operators.getFirst().alone() : List.copyOf(operators),
                notation.groupsRight(level),
                tokens.since(first));
        Groupings.check(operation, tokens);
        if (level == Level.POWER && lastSignedBase >= first.span().start()) {
            lastSignedBase = -1;
            Groupings.warn(operation, tokens);
        }
        return operation;
    }

    /** {@code 0 <= i <= n} is {@code 0 <= i and i <= n}. */
    private static Expr chain(List<Expr> operands, List<Operator> comparisons, Span span) {
        List<Expr> links = new ArrayList<>();
        for (int i = 0; i < comparisons.size(); i++) {
            Expr left = operands.get(i);
            Expr right = operands.get(i + 1);
            links.add(Expr.Operation.of(
                    left, comparisons.get(i), right, left.span().to(right.span())));
        }
        return new Expr.Operation(List.copyOf(links), Collections.nCopies(links.size() - 1, Operator.AND), false, span);
    }

    /** The operator that the current token is, if any. In {@code y--2} the two dashes start with one. */
    private @Nullable Operator operator() {
        Token token = tokens.current();
        if ((token.kind() != Kind.SYMBOL && !token.is("xor")) || token.is(";") || startsBody(token)) {
            return null;
        }
        if (token.is("&") && tokens.dialect() == Dialect.WHILE) {
            tokens.noteAddition();
        }
        Operator operator = token.is("--")
                ? Operator.SUBTRACT
                : inFormula && token.is("^") ? Operator.POWER : notation.operator(token.text());
        if (operator == Operator.OR
                && tokens.depth() == joinDepth
                && CommandStarts.follows(token, tokens, joinsLoneWords)) {
            return null;
        }
        return operator == Operator.IMPLIES && tokens.dialect() == Dialect.WHILE && !inFormula ? null : operator;
    }

    /** In {@code if (x > 0) --x;} and in {@code if (x > 0) xor = 1;} the condition ends at its parenthesis. */
    private boolean startsBody(Token token) {
        if (!inHeader || tokens.dialect() != Dialect.IMP || !tokens.previous().is(")")) {
            return false;
        }
        Token next = tokens.after(token);
        if (token.is("xor")) {
            Token after = tokens.afterPlace(token);
            return after.isAny(notation.assignSymbols())
                    || tokens.startsUpdate(after)
                    || ((after.is("++") || after.is("--")) && endsCommand(tokens.after(after)))
                    || (next.is("(") && endsCommand(tokens.afterBrackets(next)));
        }
        return (token.is("++") || token.is("--")) && next.kind() == Kind.NAME && endsCommand(tokens.afterPlace(next));
    }

    private static boolean endsCommand(Token token) {
        return token.is(";") || token.is("}") || token.kind() == Kind.END;
    }

    private void takeOperator() {
        if (!tokens.at("--")) {
            tokens.advance();
            return;
        }
        int end = tokens.current().span().end();
        if (tokens.dialect() == Dialect.WHILE
                && tokens.after(tokens.current()).span().start() > end) {
            throw tokens.error(
                    "`--` could be a comment or two minus signs", "start a comment with `//`, or write `- -`");
        }
        tokens.advanceBy(1);
    }

    private Expr prefixed(Level loosest) {
        Token first = tokens.current();
        boolean complement = first.is("~") && tokens.dialect() == Dialect.IMP;
        boolean negation = first.is("-");
        if (!negation && !complement && (!first.isAny(notation.notSymbols()) || Level.NOT.isLooserThan(loosest))) {
            Expr atom = atom();
            if (tokens.dialect() == Dialect.IMP && !(atom instanceof Expr.Numeral || atom instanceof Expr.Truth)) {
                atom = subscripts(atom, first, Release.THIRD);
            }
            if (inFormula && tokens.accept("!")) {
                atom = new Expr.Call(Builtin.FACTORIAL.id(), List.of(atom), tokens.since(first));
            }
            if (beforeComparison && tokens.dialect() == Dialect.WHILE && Wanted.evident(atom) != Type.BOOL) {
                tokens.allowHashOperator();
            }
            return atom;
        }
        tokens.descend();
        tokens.advance();
        Expr result = negation ? negation(first) : complement ? complement(first) : not(first);
        tokens.ascend();
        return result;
    }

    private Expr negation(Token sign) {
        Expr operand = parse(notation.has(Trait.SIGN_BINDS_TIGHTEST) ? Level.ATOM : Level.POWER);
        Expr negation = new Expr.Negation(operand, tokens.since(sign));
        if (operator() == Operator.POWER) {
            lastSignedBase = sign.span().start();
        }
        return negation;
    }

    private Expr complement(Token sign) {
        tokens.noteAddition(Release.THIRD);
        return new Expr.Complement(parse(Level.POWER), tokens.since(sign));
    }

    private Expr not(Token first) {
        Token start = tokens.current();
        Expr operand = parse(Level.NOT);
        boolean takesMore = false;
        for (Operator next = operator(); next != null && notation.has(Trait.NOT_TAKES_ALL); next = operator()) {
            operand = operation(start, operand, next.level());
            takesMore = true;
        }
        Expr not = new Expr.Not(operand, tokens.since(first));
        if (takesMore) {
            Groupings.warn(not, tokens);
        }
        return not;
    }

    private Expr atom() {
        Token token = tokens.current();
        if (token.kind() == Kind.NUMERAL) {
            return new Expr.Numeral(
                    Numerals.parse(token.text()), tokens.advance().span());
        } else if (token.isAny(TRUE) || token.isAny(FALSE)) {
            return new Expr.Truth(token.isAny(TRUE), tokens.advance().span());
        } else if (token.is("len") && has(Trait.LENGTH) && tokens.after(token).is("(")) {
            tokens.advance();
            return new Expr.Length(bracketed("(", ")"), tokens.since(token));
        } else if (token.is("read")
                && !inFormula
                && (tokens.dialect() == Dialect.WHILE
                        || (atCall() && tokens.after(tokens.after(token)).is(")")))) {
            tokens.noteAddition();
            tokens.advance();
            if (tokens.at("(") && tokens.after(tokens.current()).is(")")) {
                tokens.advance();
                tokens.advance();
            }
            return new Expr.Call(Builtin.READ.id(), List.of(), tokens.since(token));
        } else if (atQuantifier()) {
            return quantifier();
        } else if (token.kind() == Kind.NAME) {
            return atCall() ? call(token.start() == wholeAt) : selection();
        } else if (token.is("(")) {
            Expr inner = bracketed("(", ")");
            return inner instanceof Expr.Operation it
                    ? new Expr.Operation(it.operands(), it.operators(), it.groupsRight(), tokens.since(token))
                    : inner;
        } else if (token.is("[") && has(Trait.BRACKET_ARRAYS)) {
            return array("[", "]");
        } else if (token.is("{") && notation.has(Trait.BRACE_ARRAYS)) {
            return array("{", "}");
        } else if (token.is("--")) {
            throw tokens.error(
                    "no operand starts with `--`",
                    "a decrement is a command of its own; to negate twice, write `-(-x)`");
        } else if (token.isAny(notation.notSymbols())) {
            throw tokens.error(
                    token.describe() + " binds too loosely to stand here", "put it in parentheses with its operand");
        }
        throw tokens.expected("an expression");
    }

    private Expr array(String open, String close) {
        Token first = tokens.current();
        return new Expr.ArrayLiteral(list(open, close, this::expression), tokens.since(first));
    }

    private List<Expr> list(String open, String close, Supplier<Expr> reader) {
        Token opener = tokens.open(open);
        List<Expr> elements = new ArrayList<>();
        if (!tokens.at(close)) {
            do {
                elements.add(reader.get());
            } while (comma());
        }
        tokens.close(close, opener);
        return List.copyOf(elements);
    }
}
