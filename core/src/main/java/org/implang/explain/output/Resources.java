package org.implang.explain.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Text that ships inside the jars. */
public final class Resources {
    private Resources() {}

    /** Reads and closes a resource. Only its own module can open it. */
    public static String read(@Nullable InputStream resource) {
        try (InputStream in = Objects.requireNonNull(resource)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
