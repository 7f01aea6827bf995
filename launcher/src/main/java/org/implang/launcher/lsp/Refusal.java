package org.implang.launcher.lsp;

import java.util.Map;
import org.implang.explain.output.Json;

/** A message that gets an error for its answer. */
final class Refusal extends RuntimeException {
    static final int PARSE_ERROR = -32700;
    static final int INVALID_REQUEST = -32600;
    static final int NO_SUCH_METHOD = -32601;
    static final int INVALID_PARAMETERS = -32602;
    static final int INTERNAL_ERROR = -32603;
    static final int NOT_INITIALISED = -32002;
    static final int CANCELLED = -32800;
    static final int CONTENT_MODIFIED = -32801;
    static final int FAILED = -32803;

    private static final long serialVersionUID = 1;

    private final int code;

    Refusal(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    Map<String, Object> toJson() {
        return Json.object("code", code, "message", String.valueOf(getMessage()));
    }
}
