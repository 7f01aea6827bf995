package org.implang.launcher.verify;

import java.util.List;

/**
 * A program to verify, and what its proof would promise.
 *
 * @param probes further programs that cannot fail if this one is proved: each calls one of its functions as the contract allows
 * @param mustEnd whether the proof would also show that each run ends, which on small inputs it then does soon
 */
record Claim(String text, List<String> probes, boolean mustEnd) {
    static String probe(String functions, String condition, String call) {
        return functions + "\nread x, y; assume " + condition + "; " + call + ";\n";
    }
}
