package org.implang.launcher.repl;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.launcher.format.MemoryFormats;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the name before the cursor: a variable, a keyword, or at the start of a line, a command. */
final class Completion implements org.jline.reader.Parser, Completer {
    private final Supplier<Set<String>> variables;

    Completion(Supplier<Set<String>> variables) {
        this.variables = variables;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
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
        if (before.equals(":dialect")) {
            Stream.of(Dialect.values()).map(Dialect::id).forEach(words::add);
            words.add("auto");
        } else if (line.word().startsWith(":")) {
            Directive.NAMES.forEach(name -> words.add(":" + name));
        } else {
            variables.get().stream().map(MemoryFormats::nameOf).forEach(words::add);
            words.addAll(Colours.KEYWORDS);
            words.addAll(before.isEmpty() ? Directive.NAMES : List.of());
        }
        words.forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false)));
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
