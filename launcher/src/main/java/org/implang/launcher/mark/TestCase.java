package org.implang.launcher.mark;

import java.io.File;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.explain.trace.Literals;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.TextFiles;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * One test of a folder.
 *
 * @param inputFile null if it has none
 * @param output what the program must print, or null if that does not matter
 */
record TestCase(
        String name,
        @Nullable String inputFile,
        String input,
        Map<String, Object> given,
        @Nullable String output,
        Map<String, Object> wanted) {
    private static final Pattern FILE = Pattern.compile("(?i)([^.].*)\\.(in|given|out|ans|wanted)");
    private static final Pattern VARIABLE = Pattern.compile("([^=:]*?)\\s*(?::=|=)\\s*(.*?)\\s*;?");
    private static final Pattern COMMENT = Pattern.compile("(//|#).*");

    /** Numbers in names count by their values, so that 10 comes after 9. Throws a {@link UsageException} if a test is at fault. */
    static List<TestCase> readAll(String folder, Console console) {
        File[] files = new File(folder).listFiles(File::isFile);
        if (files == null) {
            throw new UsageException("--tests: " + folder + " is no folder that can be read");
        }
        SortedMap<String, Map<String, SourceText>> byStem =
                new TreeMap<>(Comparator.comparing(TestCase::padded).thenComparing(Comparator.naturalOrder()));
        for (File file : files) {
            Matcher name = FILE.matcher(file.getName());
            if (name.matches()) {
                String kind = name.group(2).toLowerCase(Locale.ROOT).replace("ans", "out");
                SourceText other = byStem.computeIfAbsent(name.group(1), _ -> new HashMap<>())
                        .put(kind, TextFiles.read(file.getPath(), console));
                if (other != null) {
                    throw new UsageException(
                            file + " and " + other.name() + " are for the same test; keep one of them");
                }
            } else if (FILE.matcher(file.getName().replaceFirst("(?i)\\.txt$", ""))
                    .matches()) {
                throw new UsageException(file + " looks like a test's file; take the .txt off its name");
            }
        }
        if (byStem.isEmpty()) {
            throw new UsageException("--tests: " + folder + " has no files NAME.in, .given, .out, .ans or .wanted");
        }
        return byStem.entrySet().stream()
                .map(it -> of(it.getKey(), it.getValue()))
                .toList();
    }

    private static String padded(String name) {
        return Pattern.compile("[0-9]+")
                .matcher(name)
                .replaceAll(it -> "0".repeat(Math.max(0, 20 - it.group().length())) + it.group());
    }

    private static TestCase of(String name, Map<String, SourceText> files) {
        SourceText input = files.get("in");
        SourceText output = files.get("out");
        Map<String, Object> given = variables(files.get("given"));
        Map<String, Object> wanted = variables(files.get("wanted"));
        if (output == null && wanted.isEmpty()) {
            throw new UsageException(files.values().iterator().next().name() + ": the test `" + name
                    + "` expects nothing; add " + name + ".out, or a variable in " + name + ".wanted");
        }
        return new TestCase(
                name,
                input == null ? null : input.name(),
                input == null ? "" : plain(input),
                given,
                output == null ? null : plain(output),
                wanted);
    }

    /** Without a byte-order mark, or the end-of-file mark of DOS. */
    private static String plain(SourceText file) {
        return file.text().replaceFirst("^\uFEFF", "").replaceFirst("\u001A\\s*$", "");
    }

    private static Map<String, Object> variables(@Nullable SourceText file) {
        Map<String, Object> variables = new LinkedHashMap<>();
        List<String> lines = file == null
                ? List.of()
                : plain(file).replaceAll("\\p{Zs}", " ").lines().toList();
        for (int i = 0; file != null && i < lines.size(); i++) {
            String place = file.name() + ":" + (i + 1);
            String line = COMMENT.matcher(lines.get(i)).replaceFirst("").strip();
            Matcher parts = VARIABLE.matcher(line);
            String name = parts.matches() ? Names.normalise(parts.group(1)) : "";
            if (!line.isEmpty() && !Names.isValid(name)) {
                throw new UsageException(
                        place + ": write one variable on a line, as in n = 5, not `" + Printer.cut(line, 60) + "`");
            } else if (!line.isEmpty()
                    && variables.put(name, UsageException.reading(place, () -> Literals.parse(parts.group(2))))
                            != null) {
                throw new UsageException(place + ": `" + name + "` has a value already");
            }
        }
        return variables;
    }
}
