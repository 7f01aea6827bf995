package org.implang.launcher.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.implang.faults.Faults;
import org.implang.launcher.io.Console;
import org.implang.operations.Input;

/** The input of a program in the REPL: the lines that follow its entry, as many as it needs. */
final class TypedInput implements Input.Origin {
    private final Entries entries;
    private final Console console;
    private InputStream line = InputStream.nullInputStream();

    TypedInput(Entries entries, Console console) {
        this.entries = entries;
        this.console = console;
    }

    @Override
    public int read(byte[] buffer, String place) throws IOException {
        if (line.available() == 0) {
            console.out().flush();
            String typed;
            try {
                typed = entries.inputLine(place + "? ");
            } catch (Lines.Cancelled _) {
                throw Faults.interrupted();
            }
            if (typed == null) {
                return -1;
            }
            line = new ByteArrayInputStream((typed + "\n").getBytes(UTF_8));
        }
        return line.read(buffer);
    }
}
