package org.implang.examples;

import java.io.File;
import java.io.IOException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.Source;

/** Runs a JavaScript file on GraalJS, and lets it call IMP. */
public final class RunScript {
    private RunScript() {}

    public static void main(String[] args) throws IOException {
        try (Context context = Context.newBuilder("js", "imp")
                .allowPolyglotAccess(PolyglotAccess.ALL)
                .build()) {
            context.eval(Source.newBuilder("js", new File(args[0])).build());
        }
    }
}
