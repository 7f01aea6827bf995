package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Which notes of a proof outline are preconditions. Only those are assumed, and only they can give a value a name. */
public final class NotePlan {
    private final List<Statement.Assert> notes = new ArrayList<>();
    private final Statement.@Nullable Assert ofProgram;
    private final Map<String, Statement.Assert> ofProcedures = new HashMap<>();

    /** For each procedure's precondition, the names in it that no command of the procedure has. */
    private final Map<Span, Set<Symbol>> named = new HashMap<>();

    /** The notes that stand right before a loop with no note inside, by that loop. */
    private final Map<Span, Statement.Assert> beforeBareLoops = new LinkedHashMap<>();

    NotePlan(Program program) {
        this.ofProgram = first(program.top().body());
        for (List<Statement> body : program.bodies()) {
            gather(body);
        }
        for (Subprogram procedure : program.functions()) {
            Statement.Assert note = first(procedure.body());
            if (note != null) {
                ofProcedures.put(procedure.name(), note);
                Set<Symbol> fresh = new HashSet<>(note.condition().symbols());
                procedure.parameters().forEach(fresh::remove);
                Statement.walk(procedure.body(), command -> {
                    if (!(command instanceof Statement.Assert)) {
                        command.expressions().forEach(it -> fresh.removeAll(it.symbols()));
                    }
                });
                named.put(note.span(), fresh);
            }
        }
    }

    /** What {@code --requires} and {@code --ensures} put in front of the program's own commands does not count. */
    private static Statement.@Nullable Assert first(List<Statement> body) {
        Statement first = body.stream()
                .dropWhile(it -> it.span().equals(Span.NONE)
                        || (it instanceof Statement.Assert check && check.role() == Role.REQUIRES))
                .findFirst()
                .orElse(null);
        return first instanceof Statement.Assert note && isNote(note) ? note : null;
    }

    public static boolean isNote(Statement statement) {
        return statement instanceof Statement.Assert it && it.role() == Role.NOTE;
    }

    /** Says whether the block holds a note. */
    private boolean gather(List<Statement> block) {
        boolean any = false;
        for (int i = 0; i < block.size(); i++) {
            Statement command = block.get(i);
            boolean inside = false;
            for (List<Statement> inner : command.blocks()) {
                inside |= gather(inner);
            }
            if (command instanceof Statement.Assert note && isNote(note)) {
                notes.add(note);
            } else if (!inside
                    && command instanceof Statement.Loop
                    && i > 0
                    && block.get(i - 1) instanceof Statement.Assert note
                    && isNote(note)) {
                beforeBareLoops.put(command.span(), note);
            }
            any |= inside || isNote(command);
        }
        return any;
    }

    /** By the place of the loop. Such a note need not be an invariant, since nothing says that it was meant as one. */
    public Map<Span, Statement.Assert> beforeBareLoops() {
        return Collections.unmodifiableMap(beforeBareLoops);
    }

    /** The precondition of a procedure, or with null, of the program. */
    public Statement.@Nullable Assert precondition(@Nullable Subprogram procedure) {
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
                .map(Statement.Assert::span)
                .toList();
    }

    /** For each {@code e = Z} that gives a name in a procedure's precondition, Z and e. In the program's own, Z is simply an input. */
    public Map<Symbol, Expression> names(Statement.Assert note) {
        Set<Symbol> fresh = named.getOrDefault(note.span(), Set.of());
        Map<Symbol, Expression> names = new LinkedHashMap<>();
        for (Expression part : Formulas.conjuncts(note.condition())) {
            if (part instanceof Expression.Binary it && it.operator() == Operator.EQUAL) {
                for (List<Expression> sides : List.of(it.parts(), it.parts().reversed())) {
                    if (sides.getLast() instanceof Expression.Variable name
                            && fresh.contains(name.symbol())
                            && Collections.disjoint(sides.getFirst().symbols(), fresh)) {
                        names.putIfAbsent(name.symbol(), sides.getFirst());
                    }
                }
            }
        }
        return names;
    }
}
