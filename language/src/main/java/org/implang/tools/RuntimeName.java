package org.implang.tools;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.function.Supplier;

/** Tells {@code imp --version} which Truffle runtime is in use, which the polyglot API does not. */
@TruffleInstrument.Registration(id = "imp-runtime", name = "IMP runtime name", services = Supplier.class)
public final class RuntimeName extends TruffleInstrument {
    /** Truffle makes the instances. */
    public RuntimeName() {}

    @Override
    protected void onCreate(Env env) {
        Supplier<String> service = () -> Truffle.getRuntime().getName();
        env.registerService(service);
    }
}
