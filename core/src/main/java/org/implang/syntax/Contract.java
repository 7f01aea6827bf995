package org.implang.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A function's clauses as the commands that check them, so that neither evaluator needs more than those commands.
 *
 * @param entry keeps the arguments that {@code old} asks for, and checks {@code requires} and {@code decreases}
 * @param body what the function runs: the entry, and then its own commands, with the exit before each {@code return} and at the end
 * @param exit checks {@code ensures}
 */
public record Contract(List<Command> entry, List<Command> body, List<Command> exit) {
    /** The variable that the exit finds the returned value in. */
    public static final String RESULT = Names.temporary("result", "returned");

    /** What {@code ensures} gets for a local's name. Nothing sets it. */
    private static final String UNKNOWN = "unknown in ensures";

    public static Contract none(List<Command> body) {
        return new Contract(List.of(), body, List.of());
    }

    /** The variable that keeps a parameter as it was passed. Its name is how a text would ask for it. */
    public static String old(String parameter) {
        return "old(" + parameter + ")";
    }

    public static boolean isOld(String name) {
        return name.startsWith("old(");
    }

    /** The parameter that an {@link #old} variable keeps. Any other name stays. */
    public static String parameter(String name) {
        return isOld(name) ? name.substring("old(".length(), name.length() - 1) : name;
    }

    public static boolean isUnknownLocal(String name) {
        return name.equals(Names.temporary(Names.written(name), UNKNOWN));
    }

    /**
     * The commands for the clauses of a function.
     *
     * @param checked whether the clauses count. If not, only {@code old} does
     * @param hasOld false if the program has a function of that name
     */
    public static Contract of(Definition function, boolean checked, boolean hasOld) {
        return new Builder(function, hasOld).build(checked ? function.clauses() : List.of());
    }

    private static final class Builder {
        private final Definition function;
        private final boolean hasOld;
        private final Map<String, Signature.Parameter> parameters = new LinkedHashMap<>();
        private final Set<String> changed;
        private final Set<String> kept = new LinkedHashSet<>();
        private final List<Command> exit = new ArrayList<>();

        Builder(Definition function, boolean hasOld) {
            this.function = function;
            this.hasOld = hasOld;
            this.changed = Command.namesSetBy(function.written());
            function.signature().parameters().forEach(it -> parameters.put(it.name(), it));
        }

        Contract build(List<Command.Simple> clauses) {
            List<Command> entry = new ArrayList<>();
            for (Command.Simple clause : clauses) {
                if (clause instanceof Command.Assert it && it.role() == Role.ENSURES) {
                    exit.add(clause.map(expr -> withoutOld(Renaming.free(expr, this::inEnsures))));
                } else {
                    entry.add(clause.map(this::withoutOld));
                }
            }
            List<Command> own = returning(Rewriter.expressions(function.written(), this::withoutOld));
            Span start = function.span().madeUp();
            kept.forEach(name -> entry.addFirst(
                    new Command.Assign(new Expr.Variable(old(name), start), new Expr.Variable(name, start), start)));
            boolean runsOffEnd = own.isEmpty() || !(own.getLast() instanceof Command.Return);
            return new Contract(
                    List.copyOf(entry),
                    Stream.of(entry, own, runsOffEnd ? exit : List.<Command>of())
                            .flatMap(List::stream)
                            .toList(),
                    List.copyOf(exit));
        }

        private String inEnsures(String name) {
            Signature.Parameter parameter = parameters.get(name);
            if (name.equals("result")) {
                return RESULT;
            }
            return parameter == null ? Names.temporary(name, UNKNOWN) : parameter.byReference() ? name : asPassed(name);
        }

        private String asPassed(String name) {
            if (!parameters.containsKey(name) || !changed.contains(name)) {
                return name;
            }
            kept.add(name);
            return old(name);
        }

        private Expr withoutOld(Expr whole) {
            return Rewriter.bottomUp(
                    whole,
                    expr -> hasOld
                                    && expr instanceof Expr.Call call
                                    && call.name().equals("old")
                                    && call.references().equals(List.of(false))
                            ? Renaming.free(call.arguments().getFirst(), this::asPassed)
                            : expr);
        }

        private List<Command> returning(List<Command> block) {
            if (exit.isEmpty()) {
                return block;
            }
            List<Command> commands = new ArrayList<>();
            for (Command command : block) {
                if (command instanceof Command.Return(Expr value, Span span) && value != null) {
                    Expr.Variable result = new Expr.Variable(RESULT, span.madeUp());
                    commands.add(new Command.Assign(result, value, span));
                    commands.addAll(exit);
                    commands.add(new Command.Return(result, span.madeUp()));
                } else {
                    commands.addAll(command instanceof Command.Return ? exit : List.of());
                    commands.add(Rewriter.command(command, UnaryOperator.identity(), this::returning));
                }
            }
            return List.copyOf(commands);
        }
    }
}
