package org.implang.launcher.io;

import java.util.function.Consumer;
import org.implang.explain.output.Text;
import org.implang.syntax.Printer;

/** A line on a terminal that says what is being tried. It is gone when the work is over. */
public record Progress(Console console, String subject) implements Consumer<String>, AutoCloseable {
    @Override
    public void accept(String stage) {
        show(Printer.cut(Text.printable(subject), 40) + ": " + stage + "…");
    }

    @Override
    public void close() {
        clear();
    }

    /** Makes room for other output. */
    public void clear() {
        show("");
    }

    private void show(String line) {
        if (console.errIsTerminal()) {
            console.err().print("\r\033[K" + console.errStyle().dim(line));
        }
    }
}
