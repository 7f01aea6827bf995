package org.implang.launcher.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.implang.launcher.cli.UsageException;
import org.implang.parser.Encodings;
import org.implang.syntax.Limits;
import org.implang.syntax.SourceText;

/** Reads text in whatever encoding it was saved in. */
public final class TextFiles {
    public static final String STANDARD_INPUT = "<stdin>";

    private TextFiles() {}

    /** Reads a file, or standard input for {@code -}. */
    public static SourceText read(String name, Console console) {
        try {
            if (name.equals("-")) {
                return new SourceText(STANDARD_INPUT, decode(console.in()));
            }
            Path file = Path.of(name);
            if (Files.isDirectory(file)) {
                throw new UsageException(name + " is a folder, not a file");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return new SourceText(name, decode(in));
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

    public static byte[] restOfInput(Console console) {
        if (console.isInteractive()) {
            console.error("imp: type the program's input, and end it with Ctrl-D");
        }
        try {
            return console.in().readAllBytes();
        } catch (IOException failure) {
            throw new UsageException("standard input cannot be read: " + failure.getMessage());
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
}
