package org.implang.launcher.debug;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Changes to the messages of the Debug Adapter Protocol, for the faults of Graal's server. */
final class Amendments {
    private static final Pattern HIT_CONDITION = Pattern.compile("\\s*(==?|[<>]=?|%)?\\s*([0-9]+)\\s*");

    private Amendments() {}

    /** The server takes a bare count, and a few others, and then fails at the first hit. */
    static void mendHitConditions(JsonObject request) {
        if (!(argument(request, "breakpoints") instanceof JsonArray breakpoints)) {
            return;
        }
        for (JsonElement each : breakpoints) {
            if (each instanceof JsonObject breakpoint
                    && breakpoint.get("hitCondition") instanceof JsonPrimitive given) {
                breakpoint.addProperty("hitCondition", mended(given.getAsString()));
            }
        }
    }

    private static String mended(String condition) {
        Matcher parts = HIT_CONDITION.matcher(condition);
        if (!parts.matches()) {
            return condition;
        }
        String test = parts.group(1) == null || parts.group(1).equals("==") ? "=" : parts.group(1);
        int count = new BigInteger(parts.group(2))
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .intValue();
        // The server reports a condition that it cannot read.
        return test.equals("%") && count == 0 ? condition + " divides by zero" : test + count;
    }

    /** The server ends a program only if the client has said {@code launch}. */
    static boolean asksToTerminate(JsonObject request) {
        return isText(request.get("command"), "terminate")
                || (isText(request.get("command"), "disconnect")
                        && isText(argument(request, "terminateDebuggee"), "true"));
    }

    /** The server takes its own orderly end for an error. */
    static boolean isFalseAlarm(String text) {
        return text.strip().endsWith("[Graal DAP] Error: null");
    }

    static boolean isFalseAlarm(JsonObject message) {
        return message.get("body") instanceof JsonObject body
                && body.get("output") instanceof JsonPrimitive text
                && isFalseAlarm(text.getAsString());
    }

    private static @Nullable JsonElement argument(JsonObject request, String name) {
        return request.get("arguments") instanceof JsonObject arguments ? arguments.get(name) : null;
    }

    private static boolean isText(@Nullable JsonElement element, String text) {
        return element != null
                && element.isJsonPrimitive()
                && element.getAsString().equals(text);
    }
}
