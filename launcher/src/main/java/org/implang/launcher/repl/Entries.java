package org.implang.launcher.repl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/**
 * Gathers lines into entries. An unfinished text goes on. So may a finished one, since an {@code else} can follow on a
 * line of its own, and in the dialect {@code while} a closing word can. For those, the next line decides.
 */
final class Entries {
    private static final Pattern CLOSING_WORD = Pattern.compile("(?i)\\b(end|fi|od|done|endif|endwhile)\\b");

    private final Lines lines;
    private final Deque<String> unread = new ArrayDeque<>();
    private boolean ended;

    Entries(Lines lines) {
        this.lines = lines;
    }

    /** The next entry's text, or null at the end of the input. */
    @Nullable
    String next(@Nullable Dialect dialect) {
        String prompt = (dialect == null ? "imp" : dialect.id()) + "> ";
        String continuation = ".".repeat(prompt.length() - 1) + " ";
        String text = line(prompt, dialect);
        while (text != null && Directive.of(text) == null) {
            Entry entry = Entry.of(text, dialect);
            boolean mayGoOn = entry instanceof Entry.Commands commands
                    && isOpenEnded(text, commands.program())
                    && (text.contains("\n") || !unread.isEmpty() || lines.moreIsComing());
            String more = Parser.endsInsideFunction(text) && !(entry instanceof Entry.Commands)
                    ? lineOfFunction(entry, continuation, dialect)
                    : entry.isUnfinished() || mayGoOn ? continuation(text, entry, continuation, dialect) : null;
            if (more == null) {
                break;
            }
            text += "\n" + more;
        }
        return text;
    }

    /** The next line for a program's {@code read}, or null at the end. */
    @Nullable
    String inputLine(String prompt) {
        return !unread.isEmpty() || ended ? unread.poll() : lines.read(prompt);
    }

    /** Forgets what has been typed ahead. */
    void cancel() {
        unread.clear();
    }

    /**
     * A function goes on to its closing brace even after a slip, or its other lines would run at the top level. Only a
     * command with a colon ends it sooner, or after a slip, an empty line that somebody has typed.
     */
    private @Nullable String lineOfFunction(Entry entry, String prompt, @Nullable Dialect dialect) {
        String line = line(prompt, dialect);
        if (line != null && line.strip().startsWith(":") && Directive.of(line) != null) {
            unread.push(line);
            return null;
        }
        boolean givesUp =
                line != null && line.isBlank() && !entry.isUnfinished() && unread.isEmpty() && !lines.moreIsComing();
        return givesUp ? null : line;
    }

    /** The next line if it belongs to the entry. If not, it is left for the next one. */
    private @Nullable String continuation(String text, Entry entry, String prompt, @Nullable Dialect dialect) {
        String line = line(prompt, dialect);
        while (line != null
                && !entry.isUnfinished()
                && isEmpty(line, dialect)
                && (!unread.isEmpty() || lines.moreIsComing())) {
            line = line(prompt, dialect);
        }
        if (line == null
                || (Directive.of(line) == null && (entry.isUnfinished() || continues(text, entry, line, dialect)))) {
            return line;
        }
        unread.push(line);
        return null;
    }

    private static boolean isEmpty(String line, @Nullable Dialect dialect) {
        return Entry.of(line, dialect) instanceof Entry.Commands commands
                && commands.program().isEmpty();
    }

    private static boolean continues(String text, Entry entry, String line, @Nullable Dialect dialect) {
        if (Parser.startsWithElse(line)) {
            return true;
        }
        boolean isWhile =
                entry instanceof Entry.Commands commands && commands.program().dialect() == Dialect.WHILE;
        // A line break separates commands too, so a line that could stand alone needs a sign that it belongs to a body.
        boolean belongs = text.strip().endsWith(";")
                || line.startsWith(" ")
                || line.startsWith("\t")
                || !(Entry.of(line, dialect) instanceof Entry.Commands);
        if (!isWhile || line.isBlank() || !belongs) {
            return false;
        }
        Entry together = Entry.of(text + "\n" + line, Dialect.WHILE);
        return together instanceof Entry.Commands
                || (together.isUnfinished() && !(Entry.of(line, dialect) instanceof Entry.Expression));
    }

    private static boolean isOpenEnded(String text, SyntaxTree program) {
        if (program.dialect() == Dialect.WHILE) {
            return !CLOSING_WORD.matcher(text).find()
                    && program.commands().stream().anyMatch(command -> !(command instanceof Command.Simple));
        }
        return program.dialect() != Dialect.FDINT && endsInOpenIf(program.commands());
    }

    private static boolean endsInOpenIf(List<Command> block) {
        if (block.isEmpty()) {
            return false;
        }
        List<Command> inner =
                switch (block.getLast()) {
                    case Command.If choice -> choice.otherwise();
                    case Command.Loop loop -> loop.body();
                    default -> List.of();
                };
        // Only a body without braces ends where its command does.
        boolean bare = !inner.isEmpty()
                && inner.getLast().span().end() >= block.getLast().span().end() - 1;
        return (block.getLast() instanceof Command.If && inner.isEmpty()) || (bare && endsInOpenIf(inner));
    }

    /** A paste that is a whole program stays whole. Any other is taken a line at a time. */
    private @Nullable String line(String prompt, @Nullable Dialect dialect) {
        if (!unread.isEmpty() || ended) {
            return unread.poll();
        }
        String line = lines.read(prompt);
        ended = line == null;
        if (line == null
                || line.lines().count() <= 1
                || !(Entry.of(line, dialect) instanceof Entry.Faulty)
                || line.lines().allMatch(it -> Directive.of(it) == null)) {
            return line;
        }
        line.lines().forEach(unread::add);
        return unread.poll();
    }
}
