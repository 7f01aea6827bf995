/**
 * The IMP language. It has no public Java API: hosts use {@code org.graalvm.polyglot}, with the language id {@code imp}.
 * The packages that need no Truffle are exported to the command line alone.
 */
@SuppressWarnings("module") // the launcher is built after this module
module org.implang {
    requires org.graalvm.polyglot;
    requires org.graalvm.truffle;
    requires static transitive org.jspecify;

    exports org.implang.syntax to
            org.implang.launcher;
    exports org.implang.parser to
            org.implang.launcher;
    exports org.implang.convert to
            org.implang.launcher;
    exports org.implang.semantics to
            org.implang.launcher;
    exports org.implang.values to
            org.implang.launcher;

    provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
            org.implang.ImpLanguageProvider;
    provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
            org.implang.tools.StepCounterProvider,
            org.implang.tools.RuntimeNameProvider;
}
