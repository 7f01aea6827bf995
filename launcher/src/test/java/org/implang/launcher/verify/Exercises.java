package org.implang.launcher.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes programs from the patterns in {@code claims.txt}: a course's exercises, right, or wrong in a way that few runs show. */
final class Exercises {
    /** The numbers that a fault may hide behind. The verifier's short runs do not reach them, and the hunt's inputs do. */
    static final List<Long> RARE = List.of(23L, 37L, 41L, 58L);

    private static final Pattern INNERMOST_CHOICE = Pattern.compile("([‹«])([^‹«›»]*)[›»]");
    private static final List<String> PATTERNS = patterns();

    private Exercises() {}

    private static List<String> patterns() {
        try (InputStream in = Exercises.class.getResourceAsStream("/claims.txt")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n== ", -1))
                    .skip(1)
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Claim claim(Random random) {
        String text = PATTERNS.get(random.nextInt(PATTERNS.size()))
                .replace("#K", Integer.toString(random.nextInt(40)))
                .replace("#L", Integer.toString(1 + random.nextInt(9)))
                .replace("#M", Integer.toString(random.nextInt(9)))
                .replace("#R", RARE.get(random.nextInt(RARE.size())).toString());
        while (INNERMOST_CHOICE.matcher(text).find()) {
            text = INNERMOST_CHOICE.matcher(text).replaceAll(choice -> {
                String[] ways = choice.group(2).split("¦", -1);
                return choice.group(1).equals("‹") && random.nextBoolean()
                        ? ways[0]
                        : ways[random.nextInt(ways.length)];
            });
        }
        List<String> lines = text.lines().toList();
        List<String> code =
                lines.stream().skip(1).filter(it -> !it.startsWith("-- ")).toList();
        String functions = code.stream()
                .takeWhile(it -> it.startsWith("function") || it.startsWith(" "))
                .collect(Collectors.joining("\n"));
        return new Claim(
                String.join("\n", code).strip() + "\n",
                lines.stream()
                        .filter(it -> it.startsWith("-- "))
                        .map(it -> it.substring(3).split(" ; ", -1))
                        .map(it -> Claim.probe(functions, it[0], it[1]))
                        .toList(),
                lines.getFirst().endsWith("!"));
    }
}
