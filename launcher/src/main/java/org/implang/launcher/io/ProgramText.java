package org.implang.launcher.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.implang.parser.Encodings;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Limits;
import org.implang.syntax.LineMap;
import org.implang.syntax.Program;
import org.implang.syntax.Warning;
import org.jspecify.annotations.Nullable;

/** A program's text, where it came from, and the dialect that the user or the file's name has settled, if any. */
public final class ProgramText {
    /** More warnings than this are only counted. */
    private static final int WARNINGS_SHOWN = 50;

    private final String name;
    private final String text;
    private final @Nullable Path file;
    private final @Nullable Dialect dialect;
    private @Nullable LineMap lines;

    private ProgramText(String name, String text, @Nullable Path file, @Nullable Dialect dialect) {
        this.name = name;
        this.text = text;
        this.file = file;
        this.dialect = Parser.settled(dialect, name);
    }

    public static ProgramText ofCode(String name, String code, @Nullable Dialect dialect) {
        return new ProgramText(name, code, null, dialect);
    }

    /** Reads a file, or standard input for {@code -}. */
    public static ProgramText read(String name, Console console, @Nullable Dialect dialect) {
        try {
            if (name.equals("-")) {
                return new ProgramText("<stdin>", decode(console.in()), null, dialect);
            }
            Path file = Path.of(name);
            if (Files.isDirectory(file)) {
                throw new UsageException(name + " is a folder, not a file");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return new ProgramText(name, decode(in), file, dialect);
            }
        } catch (NoSuchFileException _) {
            throw new UsageException(name + ": no such file" + suggestion(name));
        } catch (AccessDeniedException _) {
            throw new UsageException(name + ": permission denied");
        } catch (IOException | InvalidPathException failure) {
            String reason = failure instanceof FileSystemException refusal ? refusal.getReason() : failure.getMessage();
            throw new UsageException(name + " cannot be read: " + reason);
        }
    }

    /** An endless stream is not read to its end: what is past the limit is enough for the parser to refuse it. */
    private static String decode(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Limits.TEXT_LENGTH + 2);
        String text = Encodings.decode(bytes);
        return bytes.length <= Limits.TEXT_LENGTH ? text : text + " ".repeat(Math.max(0, bytes.length - text.length()));
    }

    private static String suggestion(String name) {
        for (String ending : List.of(".imp", ".txt", ".imp.txt", ".pure")) {
            if (Files.isRegularFile(Path.of(name + ending))) {
                return "; did you mean " + name + ending + "?";
            }
        }
        return name.contains("=") && name.contains(" ") ? "; to run text, put -e before it" : "";
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public @Nullable Path file() {
        return file;
    }

    public @Nullable Dialect dialect() {
        return dialect;
    }

    public LineMap lines() {
        if (lines == null) {
            lines = new LineMap(text);
        }
        return lines;
    }

    /** Parses it, names the dialect if that was detected and is not {@code imp}, and shows the warnings. */
    public Program parse(Console console) {
        Program program = Parser.parse(text, dialect);
        if (dialect == null && program.dialect() != Dialect.IMP) {
            console.error(
                    name + ": note: read as the dialect " + program.dialect().id());
        }
        warn(program, console);
        return program;
    }

    public Program parseWithoutNotice(Console console) {
        Program program = Parser.parse(text, dialect);
        warn(program, console);
        return program;
    }

    private void warn(Program program, Console console) {
        List<Warning> warnings = new ArrayList<>(program.warnings());
        if (dialect == null
                && program.dialect() == Dialect.IMP
                && file != null
                && !name.toLowerCase(Locale.ROOT).endsWith(".imp")) {
            Parser.differenceFromOriginal(text, program).ifPresent(warnings::add);
        }
        show(warnings, console);
    }

    public void show(List<Warning> warnings, Console console) {
        for (Warning warning : warnings.subList(0, Math.min(warnings.size(), WARNINGS_SHOWN))) {
            Diagnostics.write(this, warning.span(), "warning", warning.message(), null, console);
        }
        if (warnings.size() > WARNINGS_SHOWN) {
            console.error(name + ": note: " + (warnings.size() - WARNINGS_SHOWN) + " more warnings are not shown");
        }
    }
}
