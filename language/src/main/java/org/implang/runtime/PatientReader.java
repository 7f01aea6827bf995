package org.implang.runtime;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.implang.operations.Input;

/** Waits for input so that a timeout or an interrupt can still end the wait, if the stream heeds its thread's interrupt. */
public record PatientReader(Node where) implements Input.Waiter {
    @Override
    public int await(Input.Origin origin, byte[] buffer, String place) throws IOException {
        try {
            return TruffleSafepoint.setBlockedThreadInterruptibleFunction(
                    where,
                    source -> {
                        try {
                            return source.read(buffer, place);
                        } catch (InterruptedIOException _) {
                            throw new InterruptedException();
                        } catch (IOException failure) {
                            throw new UncheckedIOException(failure);
                        }
                    },
                    origin);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }
}
