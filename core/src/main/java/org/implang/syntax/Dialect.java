package org.implang.syntax;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The dialects, in the order in which detection tries them. Each is a notation and a set of rules. */
public enum Dialect {
    IMP,
    IMPURE(Rule.MUST_DECLARE, Rule.DECLARE_ONCE, Rule.NO_WHOLE_ARRAYS),
    EOLI(Rule.KEYED_BY_TYPE),
    RCL(Rule.BOOLEANS_READ_AS_INTEGERS),
    FDINT,
    WHILE(Rule.UNSET_IS_ZERO, Rule.INTEGERS_ONLY);

    /** A way in which a dialect's meaning departs from that of {@code imp}. */
    public enum Rule {
        /** An assignment creates no variable, and every variable counts as declared. */
        MUST_DECLARE,
        /** A declaration of a variable that exists is an error. */
        DECLARE_ONCE,
        /** An array is only ever used an element at a time. */
        NO_WHOLE_ARRAYS,
        /** One name stands for up to four variables, one of each type. */
        KEYED_BY_TYPE,
        /** A boolean variable reads as 1 or 0, unless its place calls for a boolean. */
        BOOLEANS_READ_AS_INTEGERS,
        /** A name with no value reads as 0. */
        UNSET_IS_ZERO,
        /** Only integers may be assigned. */
        INTEGERS_ONLY
    }

    @SuppressWarnings(
            "ImmutableEnumChecker") // only the constructor adds to it, and no immutable set is as quick to ask
    private final Set<Rule> rules;

    Dialect(Rule... rules) {
        this.rules = EnumSet.noneOf(Rule.class);
        this.rules.addAll(List.of(rules));
    }

    public boolean has(Rule rule) {
        return rules.contains(rule);
    }

    /** The name that {@code --dialect} takes. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Finds a dialect by its id, or throws an {@link IllegalArgumentException} that lists them. */
    public static Dialect named(String id) {
        for (Dialect dialect : values()) {
            if (dialect.id().equalsIgnoreCase(id)) {
                return dialect;
            }
        }
        throw new IllegalArgumentException(
                "there is no dialect `" + id + "`; the dialects are imp, impure, eoli, rcl, fdint and while");
    }
}
