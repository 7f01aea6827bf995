/** The {@code imp} command. */
@SuppressWarnings("requires-automatic") // JLine 3 has no module descriptors
module org.implang.launcher {
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires java.xml;
    requires java.logging;
    requires jdk.unsupported;
    requires org.graalvm.nativeimage;
    requires org.graalvm.polyglot;
    requires org.implang;
    requires org.implang.core;
    requires com.google.gson;
    requires org.jline.reader;
    requires org.jline.terminal;
    requires static org.jspecify;
}
