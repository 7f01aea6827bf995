package org.implang.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.semantics.State;
import org.implang.syntax.Printer;
import org.implang.values.Values;

/** A memory as the textbooks write it: <code>{x ↦ 1, y ↦ 2}</code>. */
public final class Memories {
    private Memories() {}

    /** Each value is shortened to {@code width}, unless that is {@link Printer#WHOLE}. */
    public static String text(State state, Set<String> changed, int width, Style style) {
        return "{" + bindings(state.values(), changed, width, style) + "}";
    }

    public static String bindings(Map<String, Object> values, Set<String> changed, int width, Style style) {
        List<String> text = new ArrayList<>();
        values.forEach((name, value) -> {
            String binding =
                    name + " ↦ " + (width == Printer.WHOLE ? Values.show(value) : Values.shortened(value, width));
            text.add(changed.contains(name) ? style.changed(binding) : binding);
        });
        return String.join(", ", text);
    }

    /** Values are shortened only at a terminal. */
    public static int widthFor(Output out) {
        return out.isTerminal() ? 60 : Printer.WHOLE;
    }
}
