package org.implang.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.implang.program.Program;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.LineMap;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;

/** Warns where the indentation shows another structure than the one that the text has. */
final class Indentation {
    private final SourceText text;
    private final List<Diagnostic> found = new ArrayList<>();

    private final Dialect dialect;

    private Indentation(SourceText text, Dialect dialect) {
        this.dialect = dialect;
        this.text = text;
    }

    static List<Diagnostic> warnings(Program program) {
        Indentation pass = new Indentation(program.text(), program.dialect());
        program.syntax().functions().forEach(function -> pass.block(function.body(), List.of()));
        pass.block(program.syntax().commands(), List.of());
        return pass.found;
    }

    /** {@code around} are the {@code if}s whose bodies end with this block, and that an {@code else} in it could have been meant for. */
    private void block(List<Command> commands, List<Command.Arm> around) {
        for (int i = 0; i < commands.size(); i++) {
            Command command = commands.get(i);
            List<Command.Arm> open = i == commands.size() - 1 ? around : List.of();
            switch (command) {
                case Command.Simple _ -> {
                    continue;
                }
                case Command.If choice -> choice(choice, open);
                case Command.Group _, Command.Choice _, Command.Guarded _, Command.Parallel _ -> {
                    command.blocks().forEach(body -> block(body, List.of()));
                    continue;
                }

                case Command.Loop loop -> block(loop.body(), isBare(loop.body(), loop.span()) ? open : List.of());
                default -> command.blocks().forEach(body -> block(body, List.of()));
            }
            if (i + 1 < commands.size() && !(commands.get(i + 1) instanceof Command.Note)) {
                after(command, commands.get(i + 1));
            }
        }
    }

    private void choice(Command.If choice, List<Command.Arm> around) {
        List<Command.Arm> arms = choice.arms();
        for (int i = 0; i < arms.size(); i++) {
            Command.Arm arm = arms.get(i);
            boolean last = i == arms.size() - 1;
            boolean hasElse = !last || !choice.otherwise().isEmpty();
            if (hasElse && !around.isEmpty()) {
                danglingElse(
                        arm,
                        last
                                ? choice.otherwise().getFirst().span()
                                : arms.get(i + 1).span(),
                        around);
            }
            block(
                    arm.body(),
                    !hasElse && isBare(arm.body(), arm.span())
                            ? Stream.concat(around.stream(), Stream.of(arm)).toList()
                            : List.of());
        }
        block(choice.otherwise(), isBare(choice.otherwise(), choice.span()) ? around : List.of());
    }

    /** Whether no bracket or word closes the body. */
    private boolean isBare(List<Command> body, Span owner) {
        return body.size() == 1
                && body.getFirst().span().end() <= owner.end()
                && text.text(new Span(body.getFirst().span().end(), owner.end()))
                        .replace(';', ' ')
                        .isBlank();
    }

    private void danglingElse(Command.Arm own, Span next, List<Command.Arm> around) {
        LineMap lines = text.lines();
        for (int line = lines.line(own.span().end()) + 1; line <= lines.line(next.start()); line++) {
            int at = lines.start(line) + lines.indentation(lines.start(line)).length();
            for (Command.Arm other :
                    text.text().regionMatches(true, at, "else", 0, 4) ? around : List.<Command.Arm>of()) {
                boolean underOwn = lines.indent(at) == lines.indent(own.span().start())
                        && lines.line(own.span().start())
                                != lines.line(other.span().start());
                if (!underOwn && lines.indent(at) == lines.indent(other.span().start())) {
                    found.add(Diagnostic.warning(
                            "this `else` stands under the `if` on line "
                                    + lines.line(other.span().start()) + ", but belongs to the nearest one, on line "
                                    + lines.line(own.span().start()),
                            "put the inner `if` in brackets",
                            new Span(at, at + 4)));
                    return;
                }
            }
        }
    }

    private void after(Command compound, Command next) {
        LineMap lines = text.lines();
        int at = next.span().start();
        int header = compound.span().start();
        List<Command> body = compound instanceof Command.Loop loop
                ? loop.body()
                : compound instanceof Command.Repeat || compound instanceof Command.Let
                        ? List.of()
                        : compound.blocks().reversed().stream()
                                .filter(it -> !it.isEmpty())
                                .findFirst()
                                .orElse(List.of());
        if (body.isEmpty() || !lines.startsLine(at) || lines.indent(at) <= lines.indent(header)) {
            return;
        }
        int inner = body.getFirst().span().start();
        boolean bare = isBare(body, compound.span());
        boolean setOff = lines.startsLine(inner) && lines.indent(inner) > lines.indent(header);
        // What follows an opening bracket on the header's line may be aligned with the header, and not with its line.
        boolean aligned = !lines.startsLine(header)
                && lines.indent(at) <= lines.column(header) - 1
                && !(setOff && lines.indent(at) == lines.indent(inner) && bare);
        if (!aligned && (setOff ? lines.indent(at) >= lines.indent(inner) : bare && lines.startsLine(header))) {
            found.add(Diagnostic.warning(
                    "this is indented as if it were in the body of the `"
                            + (compound instanceof Command.Loop loop
                                    ? loop.isFor() ? "for" : "while"
                                    : compound instanceof Command.Count
                                            ? "for"
                                            : compound instanceof Command.Atomic ? "atomic" : "if")
                            + "` on line " + lines.line(header) + ", but that has ended",
                    bare
                            ? "a body is one command; put brackets around all that belongs in it"
                                    + (dialect == Dialect.WHILE ? ", or use --bodies greedy" : "")
                            : "move it into the body, or take the indentation back",
                    next.span()));
        }
    }
}
