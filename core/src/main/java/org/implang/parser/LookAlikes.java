package org.implang.parser;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Names;

/** Warns of two names that look the same, because one has a Cyrillic or Greek letter where the other has a Latin one. */
final class LookAlikes {
    private final Tokens tokens;
    private final Map<String, String> firstByAppearance = new HashMap<>();
    private final Set<String> seen = new HashSet<>();

    LookAlikes(Tokens tokens) {
        this.tokens = tokens;
    }

    void note(Token name) {
        if (seen.add(name.text())) {
            String first = firstByAppearance.putIfAbsent(Names.appearance(name.text()), name.text());
            if (first != null) {
                tokens.warn("these are two variables: " + Names.explainLookAlike(name.text(), first), name.span());
            }
        }
    }
}
