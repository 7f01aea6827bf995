package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Program;
import org.implang.syntax.Span;

/** What the notes of a proof outline are for: the first is assumed, and some give a value a name. */
public final class NotePlan {
    private final List<Derived.Note> notes = new ArrayList<>();
    private final Map<Span, Set<String>> named = new HashMap<>();

    NotePlan(Program program) {
        Set<String> seen = new HashSet<>();
        program.bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Derived.Note note) {
                        notes.add(note);
                    } else if (!(command instanceof Command.Assert)) {
                        command.expressions().forEach(it -> seen.addAll(it.names()));
                    }
                }));
        program.functions().forEach(it -> it.signature().parameters().forEach(parameter -> seen.add(parameter.name())));
        notes.sort(Comparator.comparingInt(it -> it.span().start()));
        for (Derived.Note note : notes) {
            Set<String> fresh = new HashSet<>(note.formula().names());
            fresh.removeAll(seen);
            seen.addAll(fresh);
            named.put(note.span(), fresh);
        }
    }

    public boolean isEmpty() {
        return notes.isEmpty();
    }

    /** Whether a place in the text lies in a note. */
    public boolean holds(int offset) {
        return notes.stream().anyMatch(it -> it.span().contains(new Span(offset, offset + 1)));
    }

    boolean isAssumed(Derived.Note note) {
        return notes.getFirst().span().equals(note.span());
    }

    /** The notes that a run may fail through no fault of the program. */
    public List<Span> excused() {
        return notes.stream()
                .filter(it -> isAssumed(it) || !names(it).isEmpty())
                .map(Derived.Note::span)
                .toList();
    }

    /** For each {@code e = Z} of the note that gives a name, Z and e. */
    Map<String, Expr> names(Derived.Note note) {
        Set<String> fresh = named.getOrDefault(note.span(), Set.of());
        Map<String, Expr> names = new LinkedHashMap<>();
        for (Expr part : Formulas.conjuncts(note.formula())) {
            if (part instanceof Expr.Operation it && it.operators().equals(Operator.EQUAL.alone())) {
                for (List<Expr> sides : List.of(it.operands(), it.operands().reversed())) {
                    if (sides.getLast() instanceof Expr.Variable name
                            && fresh.contains(name.name())
                            && Collections.disjoint(sides.getFirst().names(), fresh)) {
                        names.putIfAbsent(name.name(), sides.getFirst());
                    }
                }
            }
        }
        return names;
    }
}
