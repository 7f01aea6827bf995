package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.implang.launcher.io.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageServerTest {
    private static final String START = request(
            "initialize",
            "{capabilities: {textDocument: {codeAction: {codeActionLiteralSupport: {}}, hover: {contentFormat: ['markdown']}}, workspace: {codeLens: {refreshSupport: true}}}}");
    private static final String PLAIN_START = request("initialize", "{capabilities: {}}");
    private static final String FILE = "textDocument: {uri: 'file:///p.imp'}";
    private static final String WHOLE = "range: {start: {line: 0, character: 0}, end: {line: 9, character: 0}}";
    private static final String PROGRAM =
            "// Doubles.\nfunction twice(n) requires n > 0 { return 2 * n; }\nn = 1; a = [n];\nprint \"😀\", twice(n), forall n in 0..2: n >= 0;\n";

    private static String frame(String body) {
        return "Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length + "\r\n\r\n" + body;
    }

    private static String request(String method, String params) {
        return frame("{\"id\": \"" + method + "\", \"method\": \"" + method + "\", \"params\": "
                + JsonParser.parseString(params) + "}");
    }

    private static String notice(String method, String params) {
        return frame(
                "{\"method\": \"textDocument/" + method + "\", \"params\": " + JsonParser.parseString(params) + "}");
    }

    private static String open(String text) {
        return notice("didOpen", "{textDocument: {uri: 'file:///p.imp', version: 1, text: '" + text + "'}}");
    }

    private static List<JsonObject> messages(String out) {
        return Stream.of(out.split("Content-Length: \\d+\r\n\r\n", -1))
                .skip(1)
                .map(it -> JsonParser.parseString(it).getAsJsonObject())
                .toList();
    }

    private static List<JsonObject> talk(String... messages) {
        return messages(Imp.withInput(String.join("", messages), "lsp").out());
    }

    /** The last message, with each range written as {@code line:column-column}. */
    private static String last(List<JsonObject> messages) {
        return messages.getLast()
                .toString()
                .replaceAll(
                        "\\{\"start\":\\{\"line\":(\\d+),\"character\":(\\d+)},\"end\":\\{\"line\":\\d+,\"character\":(\\d+)}}",
                        "$1:$2-$3")
                .replace("\"", "");
    }

    private static String ask(String text, String method, int line, int column, String more) {
        return last(talk(
                START,
                open(text),
                request(
                        "textDocument/" + method,
                        "{textDocument: {uri: 'file:///p.imp'}, position: {line: " + line + ", character: " + column
                                + "}" + more + "}")));
    }

    @Test
    void aNameIsFollowedInItsOwnScope() {
        assertThat(ask(PROGRAM, "definition", 3, 13, "")).contains("range:1:9-14");
        assertThat(Pattern.compile("\\d+:\\d+-\\d+")
                        .matcher(ask(PROGRAM, "references", 2, 0, ", context: {includeDeclaration: true}"))
                        .results()
                        .map(it -> it.group()))
                .containsExactly("2:0-1", "2:12-13", "3:18-19");
        assertThat(ask(PROGRAM, "rename", 1, 15, ", newName: 'k'"))
                .contains("[{range:1:15-16,newText:k},{range:1:27-28,newText:k},{range:1:46-47,newText:k}]");
        assertThat(ask("x := 1; let x := 2 in y := x end; z := x", "rename", 0, 12, ", newName: 'k'"))
                .contains("[{range:0:12-13,newText:k},{range:0:27-28,newText:k}]");
    }

    @ParameterizedTest
    @CsvSource({"a, already means something", "1x, is not a name", "True, is not a name"})
    void aRenameThatWouldChangeTheProgramIsRefused(String name, String reason) {
        assertThat(ask(PROGRAM, "rename", 2, 0, ", newName: '" + name + "'")).contains("error:", reason);
    }

    @Test
    void hoverCompletionAndSymbols() {
        assertThat(ask(PROGRAM, "hover", 3, 13, "")).contains("function twice(n)", "requires n > 0", "Doubles.");
        assertThat(ask(PROGRAM, "hover", 2, 7, "")).contains("int[] a", "line 3");
        assertThat(ask(PROGRAM, "completion", 1, 35, ""))
                .contains("label:n,", "label:twice", "label:while")
                .doesNotContain("label:a,");
        assertThat(ask(PROGRAM, "documentSymbol", 0, 0, "")).contains("name:twice,kind:12", "name:a,kind:13");
    }

    @Test
    void aHintIsAQuickFix() {
        assertThat(ask(
                        "if x = 1 { skip }",
                        "codeAction",
                        0,
                        0,
                        ", range: {start: {line: 0, character: 0}, end: {line: 0, character: 0}}"))
                .contains("kind:quickfix", "{range:0:5-6,newText:==}");
    }

    @ParameterizedTest
    @CsvSource({"utf-8, 14", "utf-16, 12", "utf-32, 11"})
    void columnsCountWhatHasBeenAgreed(String encoding, int column) {
        String position = "{line: 0, character: " + column + "}";
        List<JsonObject> messages = talk(
                request("initialize", "{capabilities: {general: {positionEncodings: ['other', '" + encoding + "']}}}"),
                open("print \"😀\"; = 1;"),
                notice(
                        "didChange",
                        "{textDocument: {uri: 'file:///p.imp', version: 2}, contentChanges: [{range: {start: "
                                + position + ", end: " + position + "}, text: 'x'}]}"));
        assertThat(last(messages.subList(0, 2))).contains("range:0:" + column + "-");
        assertThat(last(messages)).contains("version:2,diagnostics:[]");
    }

    @Test
    void aMalformedMessageGetsAnErrorAndTheServerGoesOn() {
        Imp.Result result = Imp.withInput(
                request("shutdown", "{}") + START + frame("{") + frame("[1]") + frame("[".repeat(100_000))
                        + "Content-Length: x\r\n\r\n" + request("what", "{}")
                        + request("textDocument/hover", "{textDocument: 7}") + request("shutdown", "{}")
                        + frame("{\"method\": \"exit\"}"),
                "lsp",
                "--stdio");
        assertThat(messages(result.out()).stream()
                        .map(it -> it.has("error")
                                ? it.getAsJsonObject("error").get("code").getAsInt()
                                : 0))
                .containsExactly(-32002, 0, -32700, -32600, -32700, -32700, -32601, -32602, 0);
        assertThat(result.status()).isZero();
    }

    @Test
    void noProgramIsRunUnasked() {
        assertThat(ask("while True { print 1 }", "codeLens", 0, 0, "")).contains("title:Verify,command:imp.verify");
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void aLensProvesAndShowsItsVerdictsInPlace() throws IOException, InterruptedException {
        List<JsonObject> messages = converse(
                List.of("lsp"),
                START + open("read n;\nx = 1 / (n * n + 1);\nassert n != 5;") + prove("p.imp"),
                request("textDocument/codeLens", "{" + FILE + "}"));
        assertThat(messages)
                .map(JsonElement::toString)
                .anyMatch(it -> it.contains("publishDiagnostics") && it.contains("echo 5 | imp p.imp"));
        assertThat(last(messages)).contains("range:1:0-0,command:{title:proved", "range:2:0-0,command:{title:refuted");
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void whatATotalProofInfersCanBeInserted() throws IOException, InterruptedException {
        String text = "read n; assume n >= 0; i = 0; while (i < n) { i++; } assert i == n;";
        List<JsonObject> messages = converse(
                List.of("lsp"),
                START
                        + open(text)
                        + request(
                                "workspace/executeCommand",
                                "{command: 'imp.verifyTotal', arguments: ['file:///p.imp']}"),
                request("textDocument/codeAction", "{" + FILE + ", " + WHOLE + "}"));
        assertThat(last(messages)).contains("range:0:44-44,newText:invariant i <= n decreases n - i ");
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void anOutlineOpensBesideTheText() throws IOException, InterruptedException {
        List<JsonObject> messages = converse(
                List.of("lsp"),
                START
                        + open("x = y + 1; assert x > y;")
                        + request("workspace/executeCommand", "{command: 'imp.outline', arguments: ['file:///p.imp']}"),
                "");
        assertThat(messages.toString())
                .contains("the outline is in", "y + 1 > y")
                .doesNotContain("applyEdit");
    }

    private static String prove(String file) {
        return request("workspace/executeCommand", "{command: 'imp.verify', arguments: ['file:///" + file + "']}");
    }

    /** Sends the later messages once the proof that the first ones ask for has been answered. */
    private static List<JsonObject> converse(List<String> arguments, String first, String later)
            throws IOException, InterruptedException {
        PipedOutputStream client = new PipedOutputStream();
        InputStream in = new PipedInputStream(client, 1 << 16);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Thread server = Thread.ofPlatform()
                .start(() -> Main.run(arguments, Console.of(in, out, OutputStream.nullOutputStream())));
        client.write(first.getBytes(StandardCharsets.UTF_8));
        for (int i = 0; i < 1_200 && !out.toString(StandardCharsets.UTF_8).contains("executeCommand\", "); i++) {
            Thread.sleep(50);
        }
        client.write(later.getBytes(StandardCharsets.UTF_8));
        client.close();
        server.join();
        return messages(out.toString(StandardCharsets.UTF_8));
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void aCounterexampleCanBeRepeatedAndGoesWithAnEdit() throws IOException, InterruptedException {
        UnaryOperator<String> renamed =
                it -> frame(it.substring(it.indexOf('{')).replace("p.imp", "a%20b+.imp"));
        List<JsonObject> messages = converse(
                List.of("lsp", "--integers", "int32"),
                START + renamed.apply(open("read n; assume n > 0; assert n + 1 > 0;")) + prove("a%20b+.imp"),
                renamed.apply(change("skip;")));
        assertThat(messages.toString()).contains("imp --integers int32 'a b+.imp'");
        assertThat(last(messages.subList(0, messages.size() - 1))).contains("workspace/codeLens/refresh");
        assertThat(last(messages)).contains("version:-2,diagnostics:[]");
    }

    private static String change(String text) {
        return notice(
                "didChange",
                "{textDocument: {uri: 'file:///p.imp', version: -2}, contentChanges: [{text: '" + text + "'}]}");
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void anEditStopsAProof() throws IOException, InterruptedException {
        String hard = "read a, b, c; assume a > 0 and b > 0 and c > 0; assert a * a * a + b * b * b != c * c * c;";
        assertThat(converse(List.of("lsp"), START + open(hard) + prove("p.imp") + change("skip;"), "")
                        .toString())
                .contains("-32800")
                .doesNotContain("showMessage");
    }

    @Test
    void provingIsAlsoACodeAction() {
        assertThat(ask("skip;", "codeAction", 0, 0, ", " + WHOLE))
                .contains("kind:source.verify,command:{title:Verify this program,command:imp.verify");
        assertThat(ask("skip;", "codeAction", 0, 0, ", " + WHOLE + ", context: {only: ['quickfix']}"))
                .contains("result:[]");
    }

    @Test
    void aPlainClientGetsPlainTextAndCommands() {
        assertThat(last(talk(
                        PLAIN_START,
                        open("x = 1;"),
                        request("textDocument/hover", "{" + FILE + ", position: {line: 0, character: 0}}"))))
                .contains("kind:plaintext")
                .doesNotContain("```");
        String start = PLAIN_START + open("if x = 1 { skip }");
        JsonObject fix = talk(start, request("textDocument/codeAction", "{" + FILE + ", " + WHOLE + "}"))
                .getLast()
                .getAsJsonArray("result")
                .get(0)
                .getAsJsonObject();
        assertThat(fix.keySet()).containsExactly("title", "command", "arguments");
        assertThat(last(talk(start, request("workspace/executeCommand", fix.toString()))
                        .subList(0, 3)))
                .contains("workspace/applyEdit", "{range:0:5-6,newText:==}");
    }
}
