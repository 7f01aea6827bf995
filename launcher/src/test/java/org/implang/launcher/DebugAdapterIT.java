package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Talks the Debug Adapter Protocol to {@code imp --dap}, over loopback. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class DebugAdapterIT {
    private final List<JsonObject> inbox = new ArrayList<>();
    private Process process;
    private Socket socket;
    private int sequence;

    @AfterEach
    void stop() {
        process.destroyForcibly();
    }

    @TempDir
    Path folder;

    private BufferedReader notices;

    /** Starts a program with one breakpoint, and gives the arguments that name its thread, at its first stop. */
    private String start(String text, String breakpoint) throws IOException {
        Path program = Files.writeString(folder.resolve("sum.imp"), text).toRealPath();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        process = new ProcessBuilder(Imp.EXECUTABLE, "--dap=" + port, program.toString(), "--show", "s").start();
        notices = process.errorReader(UTF_8);
        assertThat(notices.readLine()).contains("127.0.0.1:" + port);
        socket = new Socket(InetAddress.getLoopbackAddress(), port);

        request("initialize", "{adapterID: imp, linesStartAt1: true, columnsStartAt1: true, pathFormat: path}");
        request("attach", "{}");
        request(
                "setBreakpoints",
                "{source: {name: 'sum.imp', path: '" + program + "'}, breakpoints: [" + breakpoint + "]}");
        request("configurationDone", "{}");
        return "{threadId: " + event("stopped").get("threadId") + "}";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    hitCondition: '3'        | 2
    hitCondition: '== 4'     | 3
    condition: 'i == 20000' | 20000
    condition: 'j == 1'      | 0
    condition: 'i +'         | 0
    """)
    void aBreakpointStopsWhereItsConditionSaysAndTheClientCanEndTheProgram(String condition, String value)
            throws Exception {
        String thread = start("s = 0;\nfor (i = 0; True; i++) {\n  s++;\n}\n", "{line: 3, " + condition + "}");
        request("continue", thread);
        event("stopped");
        assertThat(request("evaluate", "{expression: i, frameId: " + top(thread).get("id") + "}")
                        .get("result")
                        .getAsString())
                .isEqualTo(value);
        assertThat(inbox.toString().contains("has an error")).isEqualTo(value.equals("0"));
        request("disconnect", "{terminateDebuggee: true}");
        assertThat(process.waitFor()).isEqualTo(130);
    }

    @Test
    void aClientBreaksStepsReadsAndChanges() throws Exception {
        String thread = start(
                "a = [4, 5];\ns = 0;\nfor (i = 0; i < 5; i++) {\n  s = s + a[0];\n  t = s;\n}\nprint s;\n",
                "{line: 4, condition: 'i == 3'}");
        assertThat(top(thread).get("line").getAsInt()).isOne();
        request("continue", thread);
        event("stopped");
        assertThat(top(thread).get("line").getAsInt()).isEqualTo(4);
        request("next", thread);
        event("stopped");

        JsonObject frame = top(thread);
        assertThat(frame.get("line").getAsInt()).isEqualTo(5);
        JsonElement scope = request("scopes", "{frameId: " + frame.get("id") + "}")
                .getAsJsonArray("scopes")
                .get(0)
                .getAsJsonObject()
                .get("variablesReference");
        List<JsonObject> variables = variables(scope);
        assertThat(variables)
                .extracting(it ->
                        it.get("name").getAsString() + "=" + it.get("value").getAsString())
                .containsExactly("a=[4, 5]", "s=16", "i=3", "t=12");
        JsonElement elements = variables.getFirst().get("variablesReference");
        assertThat(variables(elements))
                .extracting(it -> it.get("value").getAsString())
                .containsExactly("4", "5");
        assertThat(request("evaluate", "{expression: 's * a[1]', frameId: " + frame.get("id") + "}")
                        .get("result")
                        .getAsString())
                .isEqualTo("80");
        request("setVariable", "{variablesReference: " + scope + ", name: s, value: '1000'}");
        request("setVariable", "{variablesReference: " + elements + ", name: '0', value: '7'}");
        request("continue", thread);
        event("terminated");
        socket.shutdownOutput();
        assertThat(inbox + new String(socket.getInputStream().readAllBytes(), UTF_8))
                .doesNotContain("Error");
        socket.close();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("1007\ns = 1007\n");
        assertThat(notices.lines()).noneMatch(line -> line.contains("Error") || line.contains("Exception"));
        assertThat(process.waitFor()).isZero();
    }

    private JsonObject top(String thread) throws IOException {
        return request("stackTrace", thread)
                .getAsJsonArray("stackFrames")
                .get(0)
                .getAsJsonObject();
    }

    private List<JsonObject> variables(JsonElement reference) throws IOException {
        return request("variables", "{variablesReference: " + reference + "}")
                .getAsJsonArray("variables")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private JsonObject request(String command, String arguments) throws IOException {
        int number = ++sequence;
        String message = JsonParser.parseString(
                        "{seq: " + number + ", type: request, command: " + command + ", arguments: " + arguments + "}")
                .toString();
        socket.getOutputStream()
                .write(("Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message).getBytes(UTF_8));
        JsonObject response = await("request_seq", "" + number);
        assertThat(response.get("success").getAsBoolean())
                .as(response.toString())
                .isTrue();
        return response.getAsJsonObject("body");
    }

    private JsonObject event(String name) throws IOException {
        return await("event", name).getAsJsonObject("body");
    }

    private JsonObject await(String key, String value) throws IOException {
        for (int i = 0; ; i++) {
            if (i == inbox.size()) {
                inbox.add(receive());
            }
            if (inbox.get(i).has(key) && inbox.get(i).get(key).getAsString().equals(value)) {
                return inbox.remove(i);
            }
        }
    }

    private JsonObject receive() throws IOException {
        InputStream in = socket.getInputStream();
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int b = in.read();
            assertThat(b).as("the server has gone, after " + inbox).isNotNegative();
            header.append((char) b);
        }
        return JsonParser.parseString(new String(
                        in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))), UTF_8))
                .getAsJsonObject();
    }
}
