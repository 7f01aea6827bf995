package org.implang.nodes;

import com.oracle.truffle.api.nodes.ControlFlowException;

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
        private final Object value;

        public Return(Object value) {
            this.value = value;
        }

        public Object value() {
            return value;
        }
    }
}
