package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** Which notes of a proof outline are preconditions. Only those are assumed, and only they can give a value a name. */
public final class NotePlan {
    private final List<Derived.Note> notes = new ArrayList<>();
    private final Derived.@Nullable Note ofProgram;
    private final Map<String, Derived.Note> ofProcedures = new HashMap<>();

    /** For each procedure's precondition, the names in it that no command of the procedure has. */
    private final Map<Span, Set<String>> named = new HashMap<>();

    /** The notes that stand right before a loop with no note inside, by that loop. */
    private final Map<Span, Derived.Note> beforeBareLoops = new LinkedHashMap<>();

    NotePlan(SyntaxTree program) {
        this.ofProgram = first(program.commands());
        for (List<Command> body : program.bodies()) {
            gather(body);
        }
        for (Definition procedure : program.functions()) {
            Derived.Note note = first(procedure.written());
            if (note != null) {
                ofProcedures.put(procedure.name(), note);
                Set<String> fresh = new HashSet<>(note.formula().names());
                procedure.signature().parameters().forEach(it -> fresh.remove(it.name()));
                Command.walk(procedure.body(), command -> {
                    if (!(command instanceof Command.Assert)) {
                        command.expressions().forEach(it -> fresh.removeAll(it.names()));
                    }
                });
                named.put(note.span(), fresh);
            }
        }
    }

    private static Derived.@Nullable Note first(List<Command> body) {
        return !body.isEmpty() && body.getFirst() instanceof Derived.Note note ? note : null;
    }

    /** Says whether the block holds a note. */
    private boolean gather(List<Command> block) {
        boolean any = false;
        for (int i = 0; i < block.size(); i++) {
            Command command = block.get(i);
            boolean inside = false;
            for (List<Command> inner : command.blocks()) {
                inside |= gather(inner);
            }
            if (command instanceof Derived.Note note) {
                notes.add(note);
            } else if (!inside
                    && command instanceof Command.Loop
                    && i > 0
                    && block.get(i - 1) instanceof Derived.Note note) {
                beforeBareLoops.put(command.span(), note);
            }
            any |= inside || command instanceof Derived.Note;
        }
        return any;
    }

    /** By the place of the loop. Such a note need not be an invariant, since nothing says that it was meant as one. */
    public Map<Span, Derived.Note> beforeBareLoops() {
        return Collections.unmodifiableMap(beforeBareLoops);
    }

    /** The precondition of a procedure, or with null, of the program. */
    public Derived.@Nullable Note precondition(@Nullable Definition procedure) {
        return procedure == null ? ofProgram : ofProcedures.get(procedure.name());
    }

    public boolean isEmpty() {
        return notes.isEmpty();
    }

    /** Whether a place in the text lies in a note. */
    public boolean holds(int offset) {
        return notes.stream().anyMatch(it -> it.span().contains(new Span(offset, offset + 1)));
    }

    /** The notes that a run may fail through no fault of the program. A run gives no value a name. */
    public List<Span> excused() {
        return Stream.concat(
                        Stream.ofNullable(ofProgram),
                        ofProcedures.values().stream().filter(it -> !names(it).isEmpty()))
                .map(Derived.Note::span)
                .toList();
    }

    /** For each {@code e = Z} that gives a name in a procedure's precondition, Z and e. In the program's own, Z is simply an input. */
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
