package org.implang.launcher.run;

import java.util.Map;
import org.implang.explain.output.Output;
import org.implang.values.Elements;
import org.implang.values.Values;

/** A memory as lines of {@code name = value}. */
public final class MemoryFormats {
    /** At a terminal, a value is shortened to about this many characters. */
    public static final int TERMINAL_WIDTH = 1_000;

    private MemoryFormats() {}

    public static void text(Map<String, Object> memory, Output out) {
        memory.forEach((name, value) -> {
            out.print(name + " = ");
            line(value, out);
        });
    }

    /** A value and a line end. In a pipe it is never shortened. */
    public static void line(Object value, Output out) {
        if (out.isTerminal()) {
            out.print(Values.shortened(value, TERMINAL_WIDTH));
        } else {
            value(value, ", ", out);
        }
        out.print("\n");
    }

    static void value(Object value, String separator, Output out) {
        if (!(value instanceof Elements array)) {
            out.print(Values.show(value));
            return;
        }
        out.print("[");
        for (int i = 0; i < array.length(); i++) {
            out.print(i == 0 ? "" : separator);
            if (out.isCut()) {
                out.print("…");
                break;
            }
            value(array.get(i), separator, out);
        }
        out.print("]");
    }
}
