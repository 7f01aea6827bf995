package org.implang.launcher.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.explain.output.Collected;
import org.implang.explain.output.Json;
import org.implang.launcher.io.StandardOutput;
import org.implang.syntax.Limits;
import org.jspecify.annotations.Nullable;

/** JSON-RPC messages, each behind a header that gives its length. */
final class Wire {
    private static final int LONGEST = 8 * Limits.TEXT_LENGTH;
    private static final int LONGEST_LINE = 4_096;

    /** What is left of a message that was longer than it said may stand before it. */
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length:\\s*(\\S*)\\s*$");

    private final InputStream in;
    private final StandardOutput out;
    private int requests;

    Wire(InputStream in, StandardOutput out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    /** The next message, or null at the end of the input. After a {@link Refusal}, it can be called again. */
    @Nullable
    JsonElement read() throws IOException {
        String length = "";
        boolean started = false;
        for (String line = line(); line == null || !line.isEmpty() || !started; line = line()) {
            if (line == null) {
                return null;
            }
            Matcher header = LENGTH.matcher(line);
            length = header.find() ? header.group(1) : length;
            started |= !line.isEmpty();
        }
        if (!length.matches("[0-9]{1,9}") || Integer.parseInt(length) > LONGEST) {
            throw new Refusal(
                    Refusal.PARSE_ERROR, "a message needs a Content-Length of at most " + Limits.grouped(LONGEST));
        }
        JsonReader reader = new JsonReader(
                new StringReader(new String(in.readNBytes(Integer.parseInt(length)), StandardCharsets.UTF_8)));
        reader.setStrictness(Strictness.STRICT);
        try {
            JsonElement message = JsonParser.parseReader(reader);
            if (reader.peek() == JsonToken.END_DOCUMENT) {
                return message;
            }
        } catch (JsonParseException | IOException _) {
            // It gets the same answer as one with something after its end.
        }
        throw new Refusal(Refusal.PARSE_ERROR, "the message is not JSON");
    }

    private @Nullable String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                return null;
            }
            line.append((char) c).delete(0, line.length() > LONGEST_LINE ? LONGEST_LINE / 2 : 0);
        }
        return line.toString().strip();
    }

    /** The values are those that {@link Json} writes. */
    synchronized void send(Object... keysAndValues) {
        Map<String, Object> message = Json.object("jsonrpc", "2.0");
        message.putAll(Json.object(keysAndValues));
        Collected text = new Collected();
        Json.write(message, text);
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        out.print("Content-Length: " + bytes.length + "\r\n\r\n");
        out.print(bytes);
        out.flush();
    }

    /** Sends a request whose answer does not matter. */
    synchronized void ask(String method, @Nullable Object parameters) {
        Object id = "imp " + ++requests;
        if (parameters == null) {
            send("id", id, "method", method);
        } else {
            send("id", id, "method", method, "params", parameters);
        }
    }

    void tell(String method, Object... parameters) {
        send("method", method, "params", Json.object(parameters));
    }
}
