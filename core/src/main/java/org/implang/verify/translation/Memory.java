package org.implang.verify.translation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** What the text settles about the variables at one point, and the variables of the intermediate language that stand for them. */
public record Memory(Map<Symbol, Slot> slots) {
    static final Memory EMPTY = new Memory(Map.of());

    /**
     * One variable of the program.
     *
     * @param isSet {@code true}, or if only some paths give it a value, a variable that says whether this one has
     * @param mayBeDeclared whether it keeps its type
     */
    public record Slot(Value value, Term isSet, boolean mayBeDeclared) {
        public Type type() {
            return value.type();
        }

        public boolean isSurelySet() {
            return isSet.is(Op.TRUE);
        }

        Shape shape() {
            return new Shape(type(), isSurelySet(), mayBeDeclared);
        }
    }

    /** A slot without its variables. */
    record Shape(Type type, boolean isSurelySet, boolean mayBeDeclared) {
        /** The shape that has room for both. Null stands for a variable with no value. */
        static Shape common(@Nullable Shape one, @Nullable Shape other) {
            if (one == null || other == null) {
                Shape only = Objects.requireNonNull(one != null ? one : other);
                return new Shape(only.type, false, only.mayBeDeclared);
            }
            return new Shape(
                    Value.common(one.type, other.type),
                    one.isSurelySet && other.isSurelySet,
                    one.mayBeDeclared || other.mayBeDeclared);
        }
    }

    public @Nullable Slot get(Symbol name) {
        return slots.get(name);
    }

    @Nullable
    Shape shape(Symbol name) {
        Slot slot = get(name);
        return slot == null ? null : slot.shape();
    }

    Map<Symbol, Shape> shapes() {
        Map<Symbol, Shape> shapes = new LinkedHashMap<>();
        slots.forEach((name, slot) -> shapes.put(name, slot.shape()));
        return shapes;
    }

    /** The variables that are sure to be set, and to have one type. */
    Map<Symbol, Type> usable() {
        Map<Symbol, Type> types = new LinkedHashMap<>();
        slots.forEach((name, slot) -> {
            if (slot.isSurelySet() && slot.type() != Type.UNKNOWN) {
                types.put(name, slot.type());
            }
        });
        return types;
    }

    Memory with(Symbol name, Slot slot) {
        Map<Symbol, Slot> changed = new LinkedHashMap<>(slots);
        changed.put(name, slot);
        return new Memory(changed);
    }

    /** For a formula, which only reads: the name stands for the value itself. */
    Memory binding(Symbol name, Value value) {
        return with(name, new Slot(value, value.term().terms().truth(true), false));
    }
}
