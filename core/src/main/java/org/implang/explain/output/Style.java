package org.implang.explain.output;

/** Colours for a terminal, or none. */
public record Style(boolean coloured) {
    public static final Style PLAIN = new Style(false);

    public String bold(String text) {
        return with("1", text);
    }

    public String dim(String text) {
        return with("2", text);
    }

    public String error(String text) {
        return with("1;31", text);
    }

    public String warning(String text) {
        return with("1;33", text);
    }

    public String changed(String text) {
        return with("1;32", text);
    }

    private String with(String code, String text) {
        return coloured && !text.isEmpty() ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
