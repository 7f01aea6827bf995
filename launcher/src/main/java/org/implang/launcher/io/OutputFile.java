package org.implang.launcher.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.launcher.cli.UsageException;
import org.jspecify.annotations.Nullable;

/** The file that {@code -o} names. It is opened at the first write, so a command that fails before that leaves it as it was. */
public final class OutputFile implements Output, AutoCloseable {
    private final String name;
    private @Nullable Writer writer;

    /** Refuses to be one of the files that are read. */
    public OutputFile(String name, List<String> read) {
        this.name = name;
        try {
            for (String other : read) {
                if (Files.exists(Path.of(name))
                        && Files.exists(Path.of(other))
                        && Files.isSameFile(Path.of(name), Path.of(other))) {
                    throw new UsageException("-o " + name + " would overwrite what is being read");
                }
            }
        } catch (IOException | InvalidPathException failure) {
            throw unwritable(failure);
        }
    }

    @Override
    public void print(String text) {
        try {
            if (writer == null) {
                writer = new BufferedWriter(
                        new OutputStreamWriter(Files.newOutputStream(Path.of(name)), StandardCharsets.UTF_8));
            }
            writer.write(text);
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    @Override
    public boolean isTerminal() {
        return false;
    }

    @Override
    public Style style() {
        return Style.PLAIN;
    }

    @Override
    public void close() {
        try {
            if (writer != null) {
                writer.close();
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private UsageException unwritable(Exception failure) {
        return new UsageException(name + " cannot be written: " + TextFiles.reason(failure));
    }
}
