package org.implang.convert;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.jspecify.annotations.Nullable;

/** Refuses a program in which one name may stand for two variables, as it may in {@code eoli}. */
final class OneTypeEach {
    private final Map<String, Type> types = new HashMap<>();

    /** The assignments whose type is not known yet, by each name that could tell it. */
    private final Map<String, List<Command.Assign>> waiting = new HashMap<>();

    private final Deque<Command> pending = new ArrayDeque<>();

    private OneTypeEach() {}

    static void check(List<Command> program) {
        OneTypeEach pass = new OneTypeEach();
        Command.walk(program, pass.pending::add);
        while (!pass.pending.isEmpty()) {
            switch (pass.pending.removeFirst()) {
                case Command.Declare declare -> pass.note(declare.variable(), declare.type());
                case Command.DeclareSized sized -> pass.note(sized.variable(), sized.type());
                case Command.Assign assign when assign.target() instanceof Expr.Variable -> pass.assign(assign);
                default -> {}
            }
        }
    }

    private void assign(Command.Assign assign) {
        Type type = typeOf(assign.value());
        if (type == null || type == Type.EMPTY_ARRAY) {
            assign.value()
                    .names()
                    .forEach(name -> waiting.computeIfAbsent(name, _ -> new ArrayList<>())
                            .add(assign));
        }
        if (type != null) {
            note(assign.target().variable(), type);
        }
    }

    private void note(Expr.Variable variable, Type type) {
        String name = variable.name();
        Type known = types.get(name);
        if (known != null && !known.fits(type)) {
            throw new Unsayable(
                    "`" + name + "` is both " + known.description() + " and " + type.description()
                            + ", and imp has one variable to a name",
                    "rename one of the two",
                    variable.span());
        } else if (known == null || (known == Type.EMPTY_ARRAY && type != known)) {
            types.put(name, type);
            pending.addAll(Objects.requireNonNullElse(waiting.remove(name), List.of()));
        }
    }

    private @Nullable Type typeOf(Expr expr) {
        Type evident = Wanted.evident(expr);
        if (evident != null && evident != Type.EMPTY_ARRAY) {
            return evident;
        }
        Type found =
                expr instanceof Expr.Place place ? types.get(place.variable().name()) : null;
        for (Expr part : expr instanceof Expr.Place ? List.<Expr>of() : expr.parts()) {
            Type type = typeOf(part);
            found = found == null || (found == Type.EMPTY_ARRAY && type != null) ? type : found;
        }
        if (found == null) {
            return evident;
        }
        return switch (expr) {
            case Expr.Element _ -> found == Type.EMPTY_ARRAY ? null : found.element();
            case Expr.ArrayLiteral _ -> found.array();
            default -> found;
        };
    }
}
