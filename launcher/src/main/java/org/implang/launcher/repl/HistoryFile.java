package org.implang.launcher.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.implang.parser.decoding.Encodings;
import org.jspecify.annotations.Nullable;

/** The file of past entries: a line for each, with its time and a colon in front, in UTF-8. */
final class HistoryFile {
    private HistoryFile() {}

    /** Null if the user has no home. */
    static @Nullable Path path() {
        String named = System.getenv("IMP_HISTORY");
        if (named != null) {
            return Path.of(named);
        }
        return Path.of(Home.folder()).isAbsolute() ? Path.of(Home.folder(), ".imp_history") : null;
    }

    /** JLine gives up on the whole file for one line that an editor or a crash has left in another form, so such lines are put right. */
    static void mend(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        byte[] bytes = Files.readAllBytes(file);
        byte[] mended = new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .map(line -> Encodings.decode(line.getBytes(StandardCharsets.ISO_8859_1)))
                .filter(line -> !line.isEmpty())
                .flatMap(String::lines)
                .map(line -> (line.matches("(?s)[0-9]{1,18}:.*") ? line : "0:" + line) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        if (!Arrays.equals(bytes, mended)) {
            Path real = file.toRealPath();
            Path next = Files.createTempFile(real.getParent(), ".imp_history", null);
            Files.move(Files.write(next, mended), real, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
