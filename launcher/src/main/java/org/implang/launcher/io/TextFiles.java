package org.implang.launcher.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.implang.launcher.cli.UsageException;
import org.implang.parser.decoding.Encodings;
import org.implang.syntax.Limits;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** Reads text in whatever encoding it was saved in, and writes files. */
public final class TextFiles {
    public static final String STANDARD_INPUT = "<stdin>";

    private TextFiles() {}

    /** Reads a file, or standard input for {@code -}. */
    public static SourceText read(String name, Console console) {
        return decode(name, bytes(name, console));
    }

    /** An endless stream is not read to its end: what is past the limit is enough for the parser to refuse it. */
    public static byte[] bytes(String name, Console console) {
        try {
            if (name.equals("-")) {
                return console.in().readNBytes(Limits.TEXT_LENGTH + 2);
            }
            Path file = Path.of(name);
            if (Files.isDirectory(file)) {
                throw new UsageException(name + " is a folder, not a file");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(Limits.TEXT_LENGTH + 2);
            }
        } catch (NoSuchFileException _) {
            throw new UsageException(name + ": no such file" + suggestion(name));
        } catch (AccessDeniedException _) {
            throw new UsageException(name + ": permission denied");
        } catch (IOException | InvalidPathException failure) {
            throw new UsageException(name + " cannot be read: " + reason(failure));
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

    public static SourceText decode(String name, byte[] bytes) {
        String text = Encodings.decode(bytes);
        return new SourceText(
                name.equals("-") ? STANDARD_INPUT : name,
                bytes.length <= Limits.TEXT_LENGTH
                        ? text
                        : text + " ".repeat(Math.max(0, bytes.length - text.length())));
    }

    /**
     * Gives a file other contents, all at once or not at all. It keeps its permissions, and a link to it stays a link. A file with
     * several hard links is overwritten instead, since a new file would have only one of its names.
     */
    public static void replace(String name, byte[] bytes) {
        try {
            Path file = Path.of(name).toRealPath();
            if (!Files.isRegularFile(file) || !Files.isWritable(file)) {
                throw new AccessDeniedException(name);
            }
            Path draft = file.resolveSibling(".imp-" + Long.toHexString(System.nanoTime()) + ".tmp");
            Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
            try {
                Files.write(
                        draft,
                        bytes,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.DSYNC);
                if (hasHardLinks(file)) {
                    Files.write(file, bytes);
                } else {
                    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw new UsageException(name + " cannot be written: " + reason(failure));
        }
    }

    private static boolean hasHardLinks(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.getAttribute(file, "unix:nlink") instanceof Integer links
                && links > 1;
    }

    static @Nullable String reason(Exception failure) {
        return switch (failure) {
            case AccessDeniedException _ -> "permission denied";
            case NoSuchFileException _ -> "no such folder";
            case FileSystemException refusal -> refusal.getReason();
            default -> failure.getMessage();
        };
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
