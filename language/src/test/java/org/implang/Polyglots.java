package org.implang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.OutputStream;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** What the tests of the polyglot API share. */
final class Polyglots {
    private Polyglots() {}

    static PolyglotException failure(Runnable action) {
        PolyglotException error = catchThrowableOfType(PolyglotException.class, action::run);
        assertThat(error).as("a guest error").isNotNull();
        return error;
    }

    static String kind(PolyglotException error) {
        if (error.isInternalError()) {
            throw error;
        }
        return error.getGuestObject().getMember("kind").asString();
    }

    /** An engine that compiles a hot loop at once, logs that, and fails on any call that the compiler cannot see through. */
    static Engine compiling(OutputStream log) {
        return Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                // Truffle's own roots have such calls. Whether they get hot depends on which test has started the
                // compiler.
                .option("engine.CompileOnly", "~org.graalvm.polyglot")
                .option("engine.TraceCompilation", "true")
                .option("engine.CompilationFailureAction", "Throw")
                .option("compiler.TreatPerformanceWarningsAsErrors", "call,instanceof,store")
                .logHandler(log)
                .build();
    }
}
