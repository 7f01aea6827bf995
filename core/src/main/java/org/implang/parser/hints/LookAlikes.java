package org.implang.parser.hints;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Names;

/** Warns of two names that look the same, because one has a Cyrillic or Greek letter where the other has a Latin one. */
public final class LookAlikes {
    private final Tokens tokens;
    private final Map<String, String> firstByAppearance = new HashMap<>();
    private final Set<String> seen = new HashSet<>();

    public LookAlikes(Tokens tokens) {
        this.tokens = tokens;
    }

    public void note(Token name) {
        if (seen.add(name.text())) {
            String first = firstByAppearance.putIfAbsent(Names.appearance(name.text()), name.text());
            if (first != null) {
                tokens.warn("these are two variables: " + Names.explainLookAlike(name.text(), first), name.span());
            }
        }
    }
}
