package org.implang.syntax;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes commands in a dialect's grammar, on one line or indented. */
final class CommandPrinter {
    private final Printer style;
    private final Dialect dialect;
    private final String assign;
    private final StringBuilder out;
    private final ExpressionPrinter expressions;
    private final int limit;
    private final boolean oneLine;
    private int depth;

    /** Stops soon after {@code out} has grown past {@code limit} characters. */
    CommandPrinter(Printer style, StringBuilder out, int limit, boolean oneLine) {
        this.style = style;
        this.dialect = style.dialect();
        this.assign = " " + style.spelling(":=") + " ";
        this.out = out;
        this.expressions = new ExpressionPrinter(dialect, out, limit);
        this.limit = limit;
        this.oneLine = oneLine;
    }

    void sequence(Iterable<Command> commands) {
        for (Iterator<Command> rest = commands.iterator(); rest.hasNext() && out.length() <= limit; ) {
            Command command = rest.next();
            command(command);
            if (endsInSemicolon(command, rest.hasNext())) {
                out.append(';');
            }
            if (rest.hasNext()) {
                newLine();
            }
        }
    }

    void function(Definition function) {
        if (dialect == Dialect.WHILE) {
            out.append(function.signature().parameters().stream()
                    .map(it -> it.isResult() ? it.text() : "val " + it.name())
                    .collect(Collectors.joining(", ", "procedure " + function.name() + "(", ") ")));
            between("is", function.body(), "end");
            return;
        }
        out.append("function ").append(function.signature().text()).append(' ');
        clauses(function.clauses());
        body(function.body(), true);
    }

    private boolean endsInSemicolon(Command command, boolean hasNext) {
        if (dialect == Dialect.WHILE
                || (command instanceof Command.Loop && style.loopNames().containsKey(command.span()))) {
            return hasNext;
        }
        return command instanceof Command.Simple && (hasNext || !oneLine || dialect != Dialect.IMP);
    }

    private void command(Command command) {
        String name = command.isLoop() ? style.loopNames().get(command.span()) : null;
        if (name != null) {
            out.append(name);
            return;
        }
        switch (command) {
            case Command.Skip _ -> out.append("skip");
            case Command.Assign assignment -> assignment(assignment.target(), assignment.value());
            case Command.Increment increment when dialect == Dialect.IMP -> increment(increment);
            case Command.Increment increment -> command(increment.asAssignment());
            case Command.Declare declare -> {
                out.append(style.spelling(declare.type().spelling())).append(' ');
                assignment(declare.variable(), declare.value());
            }
            case Command.DeclareSized declare -> {
                out.append(declare.type().spelling().replace("[]", ""));
                declare.sizes().forEach(size -> expressions.list("[", List.of(size), "]"));
                out.append(' ');
                expressions.print(declare.variable());
            }
            case Command.DeclareArray declare -> {
                out.append("array ");
                assignment(declare.variable(), declare.value());
            }
            case Command.Print print -> expressions.list(style.spelling("print") + " ", print.items(), "");
            case Command.Assert assertion ->
                expressions.list(assertion.role().word() + " ", List.of(assertion.condition()), "");
            case Command.Descend descend -> expressions.list("decreases ", descend.measures(), "");
            case Command.If choice -> choice(choice);
            case Command.Update update -> {
                expressions.print(update.target());
                expressions.list(" " + update.operator().symbol() + "= ", List.of(update.operand()), "");
            }
            case Command.Read read -> expressions.list(style.spelling("read") + " ", read.targets(), "");

            case Command.Invoke invoke when dialect == Dialect.WHILE -> procedureCall(invoke.call());
            case Command.Invoke invoke -> expressions.print(invoke.call());
            case Command.Return exit ->
                expressions.list(exit.value() == null ? "return" : "return ", exit.expressions(), "");
            case Command.Break _ -> out.append("break");
            case Command.Continue _ -> out.append("continue");
            case Command.Loop loop -> loop(loop);
            case Command.Repeat repeat -> {
                between("repeat", repeat.body(), "until ");
                expressions.print(repeat.condition());
            }
            case Command.Count count -> {
                out.append("for ");
                assignment(count.counter(), count.from());
                expressions.list(" to ", List.of(count.bound()), " do ");
                body(count.body(), true);
            }
            case Command.Let let -> {
                out.append(style.spelling("let")).append(' ');
                assignment(let.variable(), let.value());
                between(" in", let.body(), "end");
            }

            case Command.Abort _ -> out.append("abort");
            case Command.Halt _ -> out.append("halt");
            case Command.Await await -> expressions.list("await ", List.of(await.condition()), "");
            case Command.Havoc havoc -> {
                expressions.list("havoc ", List.of(havoc.target()), "");
                if (!havoc.range().isEmpty()) {
                    expressions.range(havoc.range().getFirst(), havoc.range().getLast());
                }
            }
            case Command.Choice choice -> branches(choice.branches(), " or ");
            case Command.Parallel parallel -> branches(parallel.branches(), " par ");
            case Command.Guarded guarded -> guarded(guarded);
            case Command.Atomic atomic -> {
                out.append("atomic ");
                body(atomic.body(), true);
            }
            case Command.Group group
            when dialect == Dialect.WHILE && Command.declares(group.body()) -> between("begin", group.body(), "end");
            case Command.Group group -> body(group.body(), true);
            case Command.Unset unset -> expressions.list("unset ", List.of(unset.variable()), "");
            case Command.Note note -> expressions.list("{ ", List.of(note.formula()), " }");
        }
    }

    private void loop(Command.Loop loop) {
        if (loop.isFor()) {
            forHeader(loop);
        } else {
            header("while", loop.condition(), "");
        }
        clauses(loop.clauses());
        out.append(!loop.isFor() && (dialect == Dialect.WHILE || dialect == Dialect.FDINT) ? "do " : "");
        body(loop.body(), true);
    }

    private void branches(List<List<Command>> branches, String word) {
        for (int i = 0; i < branches.size(); i++) {
            out.append(i == 0 ? "" : word);
            List<Command> branch = Command.orSkip(branches.get(i));
            // An `or` after any other command could be read as a part of its expression.
            if (branch.getFirst() instanceof Command.Skip
                    || (branch.getFirst() instanceof Command.Assign && assign.equals(" := "))) {
                body(branch, true);
            } else {
                bracketed(branch, true);
            }
        }
    }

    private void guarded(Command.Guarded command) {
        String before = command.repeats() ? "do " : "if ";
        for (Command.Arm arm : command.arms()) {
            expressions.list(before, List.of(arm.condition()), "");
            between(" ->", arm.body(), "");
            before = "[] ";
        }
        out.append(command.repeats() ? "od" : "fi");
    }

    private void clauses(List<Command> clauses) {
        for (Command clause : clauses) {
            command(clause);
            out.append(' ');
        }
    }

    private void between(String opener, List<Command> commands, String closer) {
        out.append(opener);
        depth++;
        newLine();
        sequence(Command.orSkip(commands));
        depth--;
        newLine();
        out.append(closer);
    }

    private void procedureCall(Expr.Call call) {
        out.append(call.name()).append('(');
        int results = style.spelling(";").equals(";") ? call.references().indexOf(true) : -1;
        for (int i = 0; i < call.arguments().size(); i++) {
            out.append(i == results ? "; " : i == 0 ? "" : ", ");
            expressions.print(
                    call.arguments().get(i) instanceof Expr.Reference reference
                            ? reference.place()
                            : call.arguments().get(i));
        }
        out.append(')');
    }

    private void assignment(Expr.Place target, @Nullable Expr value) {
        expressions.print(target);
        if (value != null) {
            out.append(assign);
            expressions.print(value);
        }
    }

    private void increment(Command.Increment increment) {
        expressions.print(increment.target());
        out.append(increment.up() ? "++" : "--");
    }

    private void choice(Command.If choice) {
        boolean hasElseIf = dialect == Dialect.IMP || dialect == Dialect.WHILE;
        List<Command.Arm> arms = hasElseIf ? choice.arms() : choice.arms().subList(0, 1);
        for (int i = 0; i < arms.size() && out.length() <= limit; i++) {
            header(i == 0 ? "if" : " else if", arms.get(i).condition(), "then ");
            body(arms.get(i).body(), false);
        }
        List<Command> otherwise = hasElseIf ? choice.otherwise() : choice.afterFirstArm();
        if (!otherwise.isEmpty()) {
            out.append(" else ");
            body(otherwise, false);
        }
        out.append(dialect == Dialect.FDINT ? " endif" : "");
    }

    private void forHeader(Command.Loop loop) {
        out.append("for (");
        clause(loop.start());
        expressions.list("; ", List.of(loop.condition()), "; ");
        clause(loop.step());
        out.append(") ");
    }

    /** A clause holds several commands only when it declares several variables of one type. */
    private void clause(List<Command> commands) {
        if (commands.getFirst() instanceof Command.Increment increment) {
            increment(increment);
            return;
        }
        command(commands.getFirst());
        for (Command further : commands.subList(1, commands.size())) {
            Command.Declare declare = (Command.Declare) further;
            out.append(", ");
            assignment(declare.variable(), declare.value());
        }
    }

    private void header(String keyword, Expr condition, String wordAfter) {
        boolean parentheses = dialect != Dialect.IMP && dialect != Dialect.WHILE;
        expressions.list(keyword + (parentheses ? " (" : " "), List.of(condition), parentheses ? ") " : " ");
        out.append(dialect == Dialect.WHILE || dialect == Dialect.FDINT ? wordAfter : "");
    }

    private void body(List<Command> commands, boolean ofLoop) {
        if (dialect == Dialect.WHILE && commands.size() == 1 && commands.getFirst() instanceof Command.Simple simple) {
            command(simple);
        } else {
            bracketed(commands, ofLoop);
        }
    }

    private void bracketed(List<Command> commands, boolean ofLoop) {
        boolean round = dialect == Dialect.WHILE || (dialect == Dialect.FDINT && !ofLoop);
        out.append(round ? '(' : '{');
        if (!commands.isEmpty()) {
            boolean spaced = !round || !oneLine;
            depth++;
            if (spaced) {
                newLine();
            }
            sequence(commands);
            depth--;
            if (spaced) {
                newLine();
            }
        }
        out.append(round ? ')' : '}');
    }

    private void newLine() {
        if (oneLine) {
            out.append(' ');
        } else {
            out.append('\n').append("  ".repeat(depth));
        }
    }
}
