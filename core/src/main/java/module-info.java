/** All of IMP that needs neither Truffle nor a terminal. It is no public API, so only the project's own modules see it. */
@SuppressWarnings("module") // they are built after this one
module org.implang.core {
    requires static transitive org.jspecify;

    exports org.implang.syntax to
            org.implang,
            org.implang.launcher;
    exports org.implang.parser to
            org.implang,
            org.implang.launcher;
    exports org.implang.program to
            org.implang,
            org.implang.launcher;
    exports org.implang.checks to
            org.implang,
            org.implang.launcher;
    exports org.implang.flow to
            org.implang;
    exports org.implang.flow.ranges to
            org.implang;
    exports org.implang.values to
            org.implang,
            org.implang.launcher;
    exports org.implang.parser.decoding to
            org.implang,
            org.implang.launcher;
    exports org.implang.parser.lexer to
            org.implang,
            org.implang.launcher;
    exports org.implang.values.integers to
            org.implang,
            org.implang.launcher;
    exports org.implang.operations to
            org.implang,
            org.implang.launcher;
    exports org.implang.faults to
            org.implang,
            org.implang.launcher;
    exports org.implang.semantics to
            org.implang.launcher;
    exports org.implang.explore to
            org.implang.launcher;
    exports org.implang.analysis to
            org.implang.launcher;
    exports org.implang.analysis.graph to
            org.implang.launcher;
    exports org.implang.analysis.report to
            org.implang.launcher;
    exports org.implang.convert to
            org.implang.launcher;
    exports org.implang.format to
            org.implang.launcher;
    exports org.implang.verify to
            org.implang.launcher;
    exports org.implang.verify.outline to
            org.implang.launcher;
    exports org.implang.verify.translation to
            org.implang.launcher;
    exports org.implang.verify.runs to
            org.implang.launcher;
    exports org.implang.verify.smt to
            org.implang.launcher;
    exports org.implang.explain to
            org.implang.launcher;
    exports org.implang.explain.output to
            org.implang.launcher;
    exports org.implang.explain.trace to
            org.implang.launcher;
    exports org.implang.explain.tree to
            org.implang.launcher;
}
