package org.implang.verify.smt;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a solver says: a word, or a list in parentheses, whose word is then empty. */
public record Reply(String word, List<Reply> items) {
    private static final int LONGEST = 1 << 22;
    private static final int DEEPEST = 2_000;

    public Reply item(int i) {
        return i < items.size() ? items.get(i) : new Reply("", List.of());
    }

    /** The value, if it is a plain integer or boolean. */
    public @Nullable Object value() {
        if (word.equals("true") || word.equals("false")) {
            return word.equals("true");
        } else if (items.size() == 2 && item(0).word.equals("-") && item(1).value() instanceof BigInteger number) {
            return number.negate();
        }
        return !word.isEmpty() && word.chars().allMatch(c -> c >= '0' && c <= '9') ? new BigInteger(word) : null;
    }

    @Override
    public String toString() {
        return word.isEmpty() ? items.stream().map(Reply::toString).collect(Collectors.joining(" ", "(", ")")) : word;
    }

    /** Reads one reply, and the line end after it. */
    static Reply read(Pipe pipe, Deadline deadline) throws IOException {
        Deque<List<Reply>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
        StringBuilder word = new StringBuilder();
        int quote = 0;
        for (int length = 0; length < LONGEST && open.size() < DEEPEST; length++) {
            int c = pipe.read(deadline);
            quote = quote == 0 && (c == '"' || c == '|') ? c : c == quote ? 0 : quote;
            if (quote != 0 || !(Character.isWhitespace(c) || c == '(' || c == ')')) {
                word.append((char) c);
                continue;
            } else if (!word.isEmpty()) {
                open.getFirst().add(new Reply(word.toString(), List.of()));
                word.setLength(0);
            }
            if (c == '(') {
                open.push(new ArrayList<>());
            } else if (c == ')' && open.size() > 1) {
                List<Reply> items = open.pop();
                open.getFirst().add(new Reply("", items));
            }
            if (open.size() == 1 && !open.getFirst().isEmpty()) {
                return open.getFirst().getFirst();
            }
        }
        throw new IOException("its reply has no end");
    }
}
