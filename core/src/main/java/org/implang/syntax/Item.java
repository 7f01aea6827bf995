package org.implang.syntax;

/** What {@code print} takes. */
public sealed interface Item permits Expr, Item.Text {
    Span span();

    /** A string, with its escapes resolved. */
    record Text(String value, Span span) implements Item {}
}
