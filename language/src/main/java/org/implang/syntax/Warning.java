package org.implang.syntax;

/** Something in a text that parses, but may not mean what its writer thinks. */
public record Warning(String message, Span span) {}
