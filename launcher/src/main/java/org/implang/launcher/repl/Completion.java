package org.implang.launcher.repl;

import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Names;
import org.implang.values.Values;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the name before the cursor: a variable, a keyword, a command at the start of a line, or a file after {@code load}. */
final class Completion implements org.jline.reader.Parser, Completer {
    private static final Pattern LOAD = Pattern.compile("\\s*(?::?load|:l)\\s+(?![=:])(.*)");

    private final Supplier<Set<String>> variables;

    Completion(Supplier<Set<String>> variables) {
        this.variables = variables;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        Matcher load = LOAD.matcher(line.substring(0, cursor));
        if (load.matches()) {
            return new Word(line, cursor, load.group(1));
        }
        int start = cursor;
        while (start > 0 && (Names.isPart(line.charAt(start - 1)) || (start == 1 && line.charAt(0) == ':'))) {
            start--;
        }
        return new Word(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String before =
                line.line().substring(0, line.cursor() - line.word().length()).strip();
        Set<String> words = new TreeSet<>();
        if (LOAD.matcher(line.line().substring(0, line.cursor())).matches()) {
            words.addAll(files(line.word()));
        } else if (before.matches(":?dialect")) {
            Stream.of(Dialect.values()).map(Dialect::id).forEach(words::add);
            words.add("auto");
        } else if (line.word().startsWith(":")) {
            Directive.NAMES.forEach(name -> words.add(":" + name));
        } else {
            variables.get().stream().map(Values::nameOf).forEach(words::add);
            words.addAll(Keywords.ALL);
            words.addAll(before.isEmpty() ? Directive.NAMES : List.of());
        }
        words.forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false)));
    }

    /** The files and folders in the folder that a path has got to. */
    private static List<String> files(String typed) {
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        File[] found = new File(folder.isEmpty() ? "." : Home.expand(folder)).listFiles();
        return Stream.of(found == null ? new File[0] : found)
                .filter(file -> !file.isHidden() || typed.startsWith(".", folder.length()))
                .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
                .toList();
    }

    private record Word(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
