package org.implang.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A case in a resource such as {@code proofs.txt}: a line with its verdict, its name and its flags, and then its text. */
record ProofCase(String verdict, String name, List<String> flags, String text) {
    static Stream<ProofCase> readAll(String resource) throws IOException {
        return Pattern.compile("^== (\\w+): (.*?)( --.*)?\\n((?:.+\\n)+)", Pattern.MULTILINE)
                .matcher(Files.readString(
                        Imp.ROOT.resolve("launcher/src/test/resources").resolve(resource)))
                .results()
                .map(it -> new ProofCase(
                        it.group(1),
                        it.group(2),
                        it.group(3) == null
                                ? List.of()
                                : List.of(it.group(3).strip().split(" ", -1)),
                        it.group(4)));
    }

    Imp.Result run(String input, String... args) {
        return Imp.withInput(
                input, Stream.concat(Stream.of(args), flags.stream()).toArray(String[]::new));
    }
}
