package org.implang.verify.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A formula or a part of one. {@link Terms} makes each only once, so two that look alike are the same object. */
public final class Term {
    private final Terms terms;
    private final int id;
    private final Op op;
    private final List<Term> parts;
    private final Sort sort;
    private final @Nullable Object payload;
    private final int height;

    Term(Terms terms, int id, Op op, List<Term> parts, Sort sort, @Nullable Object payload) {
        this.terms = terms;
        this.id = id;
        this.op = op;
        this.parts = parts;
        this.sort = sort;
        this.payload = payload;
        int highest = 0;
        for (Term part : parts) {
            highest = Math.max(highest, part.height);
        }
        this.height =
                op == Op.FORALL ? Math.max(highest, -parts.getFirst().symbol().number()) : highest;
    }

    public Terms terms() {
        return terms;
    }

    /** Its place in the order in which terms were made. */
    public int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    public List<Term> parts() {
        return parts;
    }

    public Term part(int i) {
        return parts.get(i);
    }

    public Sort sort() {
        return sort;
    }

    public boolean is(Op other) {
        return op == other;
    }

    public BigInteger number() {
        return (BigInteger) Objects.requireNonNull(payload);
    }

    public SmtSymbol symbol() {
        return (SmtSymbol) Objects.requireNonNull(payload);
    }

    public boolean isConstant() {
        return op == Op.NUMBER || op == Op.TRUE || op == Op.FALSE;
    }

    /** How many quantifiers it has inside each other, at most. */
    public int height() {
        return height;
    }

    public Term not() {
        return terms.make(Op.NOT, this);
    }

    public Term and(Term other) {
        return terms.make(Op.AND, this, other);
    }

    public Term or(Term other) {
        return terms.make(Op.OR, this, other);
    }

    public Term implies(Term other) {
        return terms.make(Op.IMPLIES, this, other);
    }

    public Term choose(Term whenTrue, Term whenFalse) {
        return terms.make(Op.ITE, this, whenTrue, whenFalse);
    }

    public Term equalTo(Term other) {
        return terms.make(Op.EQUAL, this, other);
    }

    public Term equalTo(long other) {
        return equalTo(terms.number(other));
    }

    public Term below(Term other) {
        return terms.make(Op.LESS, this, other);
    }

    public Term atMost(Term other) {
        return terms.make(Op.AT_MOST, this, other);
    }

    public Term atLeast(long other) {
        return terms.number(other).atMost(this);
    }

    /** The range includes its start and not its end. */
    public Term within(Term from, Term to) {
        return from.atMost(this).and(below(to));
    }

    public Term plus(Term other) {
        return terms.make(Op.ADD, this, other);
    }

    public Term minus(Term other) {
        return terms.make(Op.SUBTRACT, this, other);
    }

    public Term negated() {
        return terms.number(0).minus(this);
    }

    public Term times(Term other) {
        return terms.make(Op.MULTIPLY, this, other);
    }

    public Term at(Term index) {
        return terms.make(Op.SELECT, this, index);
    }

    public Term with(Term index, Term value) {
        return terms.make(Op.STORE, this, index, value);
    }

    /** The same with each direct part replaced. */
    public Term map(UnaryOperator<Term> change) {
        if (parts.isEmpty()) {
            return this;
        }
        List<Term> changed = new ArrayList<>(parts);
        changed.replaceAll(change);
        return changed.equals(parts)
                ? this
                : op == Op.SYMBOL ? terms.apply(symbol(), changed) : terms.make(op, changed);
    }

    /** The same with the keys replaced by their values, at any depth. The map also keeps what has been worked out. */
    public Term replacing(Map<Term, Term> known) {
        return replacing(_ -> null, known);
    }

    /** The same with each part replaced for which the function gives a term. The map keeps what has been worked out. */
    public Term replacing(Function<Term, @Nullable Term> change, Map<Term, Term> done) {
        Term result = done.get(this);
        if (result == null) {
            result = change.apply(this);
            result = result != null ? result : map(part -> part.replacing(change, done));
            done.put(this, result);
        }
        return result;
    }

    /** The body of a quantifier, with a value for its variable. A quantifier inside may bind the same name anew. */
    public Term instance(Term value) {
        Term bound = part(0);
        return part(1).replacing(
                        it -> it == bound ? value : it.is(Op.FORALL) && it.part(0) == bound ? it : null,
                        new HashMap<>());
    }

    /** Whether it is the variable of some quantifier. */
    public boolean isBound() {
        return op == Op.SYMBOL && symbol().number() < 0;
    }

    /** As {@link #everything}, but without what lies inside a quantifier. */
    public Set<Term> groundParts() {
        Set<Term> found = new LinkedHashSet<>();
        collect(found, false);
        return found;
    }

    /** This and all that it holds, each once, and each after its parts. */
    public Set<Term> everything() {
        Set<Term> found = new LinkedHashSet<>();
        collect(found, true);
        return found;
    }

    private void collect(Set<Term> found, boolean inQuantifiers) {
        if (!found.contains(this)) {
            if (inQuantifiers || op != Op.FORALL) {
                parts.forEach(part -> part.collect(found, inQuantifiers));
            }
            found.add(this);
        }
    }
}
