/**
 * The IMP language. It has no public Java API: hosts use {@code org.graalvm.polyglot}, with the language id {@code imp}.
 */
module org.implang {
    requires org.graalvm.polyglot;
    requires org.graalvm.truffle;
    requires java.logging;
    requires org.implang.core;
    requires static org.jspecify;

    provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
            org.implang.ImpLanguageProvider;
    provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
            org.implang.tools.StepCounterProvider,
            org.implang.tools.RuntimeNameProvider;
}
