package org.implang.nodes;

import com.oracle.truffle.api.nodes.ControlFlowException;
import org.jspecify.annotations.Nullable;

/** What {@code break}, {@code continue} and {@code return} throw. The compiler turns each into a plain jump. */
@SuppressWarnings("serial") // never serialised
public abstract class Jump extends ControlFlowException {
    protected Jump() {}

    public static final class Break extends Jump {
        @SuppressWarnings("StaticAssignmentOfThrowable") // it has no stack trace
        public static final Break INSTANCE = new Break();

        private Break() {}
    }

    public static final class Continue extends Jump {
        @SuppressWarnings("StaticAssignmentOfThrowable") // it has no stack trace
        public static final Continue INSTANCE = new Continue();

        private Continue() {}
    }

    public static final class Return extends Jump {
        /** Null for a small integer. That has no box, or the compiler would allocate one where the paths of two returns meet. */
        private final @Nullable Object value;

        private final long small;

        public Return(Object value) {
            this.value = value;
            this.small = 0;
        }

        public Return(long small) {
            this.value = null;
            this.small = small;
        }

        public Object value() {
            return value != null ? value : (Object) small;
        }
    }
}
