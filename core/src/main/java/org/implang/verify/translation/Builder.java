package org.implang.verify.translation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Command;
import org.implang.verify.conditions.Graph;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** Writes a graph of the intermediate language, and keeps track of the {@link Memory} at the point that it has got to. */
final class Builder {
    /**
     * The open end of a path.
     *
     * @param block null if no run gets here
     */
    record Point(
            Graph.@Nullable Block block,
            Memory memory,
            @Nullable Basis basis) {}

    private final Terms terms;
    private final Graph whole = new Graph();
    private Graph graph = whole;
    private Point at = new Point(graph.blockAfter(List.of()), Memory.EMPTY, null);

    Builder(Terms terms) {
        this.terms = terms;
    }

    Graph graph() {
        return whole;
    }

    boolean isInAside() {
        return graph != whole;
    }

    Point here() {
        return at;
    }

    Memory memory() {
        return at.memory;
    }

    boolean isReachable() {
        return at.block != null;
    }

    void goOnFrom(Point point) {
        at = point;
    }

    void use(Memory memory) {
        at = new Point(at.block, memory, at.basis);
    }

    /** Gives the open end, after which nothing is reachable. */
    Point leave() {
        Point left = at;
        at = new Point(null, left.memory, left.basis);
        return left;
    }

    <C extends Command> C add(C command) {
        if (at.block != null) {
            at.block.add(command);
        }
        return command;
    }

    void assume(Term fact) {
        if (!fact.is(Op.TRUE)) {
            add(new Command.Assume(fact));
        }
    }

    /** Marks this point, so that the values there can be looked up once the conditions have been generated. */
    Snapshot snapshot() {
        return new Snapshot(add(new Command.Assume(terms.truth(true))), memory());
    }

    /** Notes that what is known from here on rests on a clause. Only messages use it. */
    void baseOn(@Nullable Basis basis) {
        at = new Point(at.block, at.memory, basis);
    }

    /** Goes on where the condition holds, and gives the point where it does not. */
    Point branch(Term condition) {
        Point otherwise = fork();
        add(new Command.Assume(condition));
        Point taken = condition.is(Op.FALSE) ? new Point(null, at.memory, at.basis) : at;
        at = otherwise;
        add(new Command.Assume(condition.not()));
        at = taken;
        return condition.is(Op.TRUE) ? new Point(null, otherwise.memory, otherwise.basis) : otherwise;
    }

    /** A free choice. It goes on with the first way, and gives the second. */
    Point fork() {
        Graph.Block from = at.block;
        if (from == null) {
            return at;
        }
        at = new Point(graph.blockAfter(List.of(from)), at.memory, at.basis);
        return new Point(graph.blockAfter(List.of(from)), at.memory, at.basis);
    }

    /** Writes something that is only checked. Afterwards all is as it was before. */
    void aside(Runnable work) {
        if (isReachable()) {
            Graph outer = graph;
            Point before = at;
            graph = add(new Command.Aside(new Graph())).graph();
            at = new Point(graph.blockAfter(List.of()), before.memory, before.basis);
            work.run();
            graph = outer;
            at = before;
        }
    }

    /** Goes on where these earlier paths meet the present one. */
    void join(List<Point> earlier) {
        List<Point> ends = Stream.concat(earlier.stream(), Stream.of(at))
                .filter(it -> it.block != null)
                .toList();
        if (ends.size() < 2) {
            at = ends.isEmpty() ? at : ends.getFirst();
            return;
        }
        Memory merged = ends.getFirst().memory;
        if (!ends.stream().map(Point::memory).allMatch(merged::equals)) {
            merged = common(ends.stream().map(Point::memory).toList());
            for (Point end : ends) {
                at = end;
                moveTo(merged);
            }
        }
        Basis latest = ends.stream()
                .flatMap(it -> Stream.ofNullable(it.basis))
                .max(Comparator.comparingInt(it -> it.span().start()))
                .orElse(null);
        at = new Point(
                graph.blockAfter(ends.stream()
                        .map(it -> Objects.requireNonNull(it.block))
                        .toList()),
                merged,
                latest);
    }

    private Memory common(List<Memory> memories) {
        Map<Symbol, Memory.Slot> slots = new LinkedHashMap<>();
        memories.forEach(memory -> memory.slots().forEach(slots::putIfAbsent));
        slots.replaceAll((name, slot) -> {
            Memory.Shape shape = slot.shape();
            for (Memory memory : memories) {
                shape = Memory.Shape.common(shape, memory.shape(name));
            }
            return shape.equals(slot.shape()) ? slot : slot(name, shape);
        });
        return new Memory(slots);
    }

    /** Copies each variable into its slot of a memory that has room for it. */
    private void moveTo(Memory target) {
        target.slots().forEach((name, slot) -> copy(memory().get(name), slot));
        use(target);
    }

    private void copy(Memory.@Nullable Slot from, Memory.Slot to) {
        if (to.equals(from)) {
            return;
        } else if (!to.isSurelySet()) {
            assign(List.of(to.isSet()), List.of(from == null ? terms.truth(false) : from.isSet()));
        }
        if (from != null && to.type() != Type.UNKNOWN) {
            assign(to.value().parts(), from.value().as(to.type()).parts());
        }
    }

    /** Gives a variable a slot of a shape that has room for what it holds. */
    void reshape(Symbol name, Memory.Shape shape) {
        if (!shape.equals(memory().shape(name))) {
            Memory.Slot slot = slot(name, shape);
            copy(memory().get(name), slot);
            use(memory().with(name, slot));
        }
    }

    /** Gives a variable a slot that may hold anything of its shape. */
    Memory.Slot declare(Symbol name, Memory.Shape shape) {
        Memory.Slot slot = slot(name, shape);
        use(memory().with(name, slot));
        return slot;
    }

    private Memory.Slot slot(Symbol name, Memory.Shape shape) {
        return new Memory.Slot(
                Value.variables(name.text(), shape.type(), terms),
                shape.isSurelySet() ? terms.truth(true) : terms.fresh("set(" + name.text() + ")", Sort.BOOL),
                shape.mayBeDeclared());
    }

    /** Gives a variable a value, without the checks of an assignment. */
    void set(Symbol name, Value value, boolean isDeclared) {
        Memory.Shape shape = new Memory.Shape(value.type(), true, isDeclared);
        if (!shape.equals(memory().shape(name))) {
            use(memory().with(name, slot(name, shape)));
        }
        assign(Objects.requireNonNull(memory().get(name)).value().parts(), value.parts());
    }

    /** An array whose type is not known is empty, so some of its parts are constants and no variables. */
    void assign(List<Term> parts, List<Term> values) {
        List<Integer> variables = IntStream.range(0, parts.size())
                .filter(i -> parts.get(i).is(Op.SYMBOL))
                .boxed()
                .toList();
        add(new Command.Assign(
                variables.stream().map(parts::get).toList(),
                variables.stream().map(values::get).toList()));
    }

    void havoc(List<Term> parts) {
        parts.stream().filter(it -> it.is(Op.SYMBOL)).forEach(it -> add(new Command.Havoc(it)));
    }

    /** A term that keeps the value which this one has now, whatever is assigned later. */
    Term keep(Term term) {
        if (term.isConstant()) {
            return term;
        }
        Term kept = terms.fresh("kept", term.sort());
        assign(List.of(kept), List.of(term));
        return kept;
    }
}
