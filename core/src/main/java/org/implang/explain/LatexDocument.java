package org.implang.explain;

import org.implang.explain.output.Output;

/** The frame around LaTeX: a whole document, or a fragment to paste into one. */
public record LatexDocument(Output out, boolean isFragment) {
    private static final String MACROS = """
            \\providecommand{\\rulename}[1]{\\textrm{\\scriptsize[#1]}}
            \\providecommand{\\cyrillic}[1]{{\\font\\letters=wncyr9 \\letters\\symbol{#1}}}
            """;

    /** What is defined after this is gone at the {@link #end}, so that one document can hold several fragments. */
    public void begin(String packages) {
        out.print(
                isFragment
                        ? "% This needs \\usepackage{" + packages + "} in the preamble.\n\\par\\begingroup\n"
                        : "\\documentclass[a4paper]{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{"
                                + packages + "}\n\\begin{document}\n");
        out.print("\\setlength{\\parindent}{0pt}\n" + MACROS);
    }

    public void end() {
        out.println(isFragment ? "\\par\\endgroup" : "\\end{document}");
    }
}
