package org.implang.launcher.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardOutput;
import org.implang.launcher.verify.Proofs;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;

/** Keeps the open documents, and hands each message to what answers it. */
public final class Server {
    private static final Object NULL = Optional.empty();

    private final Wire wire;

    private final Options options;
    private final Verdicts verdicts;
    private final Map<String, Document> documents = new ConcurrentHashMap<>();
    private Client client = Client.PLAIN;
    private boolean initialised;
    private boolean shutDown;

    private Server(Invocation call, Console console) {
        this.wire = new Wire(console.in(), console.out());

        this.options = call.options();
        this.verdicts = new Verdicts(wire, Proofs.of(call, console), this::publish);
    }

    public static int run(Invocation call, Console console) {
        Server server = new Server(call, console);
        if (console.isInteractive()) {
            console.error("imp: this is the language server, for an editor to start; Ctrl-D ends it");
        }
        call.read(Flag.CLIENT_PROCESS, Quantities::count).ifPresent(server::endWith);
        try {
            while (server.next()) {}
        } catch (IOException failure) {
            throw new UsageException("standard input cannot be read: " + failure.getMessage());
        } finally {
            server.verdicts.stop();
        }
        return server.shutDown ? Status.OK : Status.ERROR;
    }

    /** An editor that has crashed may leave the pipe open, in a process that it had started. */
    private void endWith(long editor) {
        ProcessHandle.of(editor)
                .ifPresent(process -> Thread.ofPlatform().daemon().start(() -> {
                    process.onExit().join();
                    verdicts.stop();
                    System.exit(Status.ERROR);
                }));
    }

    /** Deals with one message. Says whether to go on. */
    private boolean next() throws IOException {
        Object id = NULL;
        boolean isNotification = false;
        try {
            JsonElement json = wire.read();
            if (json == null) {
                return false;
            }
            Field message = new Field("message", json);
            id = message.get("id").json() instanceof JsonPrimitive it && !it.isBoolean() ? it : NULL;
            if (json instanceof JsonObject object
                    && !object.has("method")
                    && (object.has("result") || object.has("error"))) {
                return true;
            }
            if (!message.get("method").isText()) {
                throw new Refusal(Refusal.INVALID_REQUEST, "a message is an object with a `method`");
            }
            String method = message.get("method").text();
            isNotification = id.equals(NULL);
            if (method.equals("exit")) {
                return false;
            } else if (isNotification && initialised) {
                hear(method, message.get("params"));
            } else if (!isNotification) {
                answer(id, method, message.get("params"));
            }
        } catch (StandardOutput.Failure closed) {
            throw closed;
        } catch (RuntimeException | StackOverflowError fault) {
            Refusal refusal = fault instanceof Refusal it
                    ? it
                    : new Refusal(Refusal.INTERNAL_ERROR, "this is a fault in imp itself: " + fault);
            if (isNotification) {
                wire.tell("window/logMessage", "type", 1, "message", String.valueOf(refusal.getMessage()));
            } else {
                wire.send("id", id, "error", refusal.toJson());
            }
        }
        return true;
    }

    private void answer(Object id, String method, Field params) {
        if (shutDown || initialised == method.equals("initialize")) {
            throw initialised
                    ? new Refusal(
                            Refusal.INVALID_REQUEST,
                            "the server has already been " + (shutDown ? "shut down" : "initialised"))
                    : new Refusal(Refusal.NOT_INITIALISED, "`initialize` must come first");
        } else if (method.equals("workspace/executeCommand")) {
            execute(params.get("command").text(), params.get("arguments").items(), id);
            return;
        }
        Supplier<Document> document =
                () -> document(params.get("textDocument.uri").text());
        Supplier<Cursor> cursor =
                () -> new Cursor(document.get(), document.get().offset(params.get("position")));
        wire.send(
                "id",
                id,
                "result",
                switch (method) {
                    case "initialize" -> initialise(params);
                    case "shutdown" -> {
                        shutDown = true;
                        yield NULL;
                    }
                    case "textDocument/hover" -> Hovers.at(cursor.get(), client);
                    case "textDocument/definition" -> cursor.get().definition();
                    case "textDocument/references" ->
                        cursor.get()
                                .references(
                                        params.get("context.includeDeclaration").isTrue());
                    case "textDocument/prepareRename" -> cursor.get().renamable();
                    case "textDocument/rename" ->
                        cursor.get().rename(params.get("newName").text());
                    case "textDocument/completion" -> Listings.completions(cursor.get());
                    case "textDocument/documentSymbol" -> Listings.symbols(document.get(), client.nestsSymbols());
                    case "textDocument/codeAction" -> Actions.at(document.get(), params, client);
                    case "textDocument/formatting" -> document.get().formatting();
                    case "textDocument/codeLens" -> Verdicts.lenses(document.get());
                    default ->
                        throw new Refusal(
                                Refusal.NO_SUCH_METHOD, "there is no method `" + Printer.cut(method, 80) + "`");
                });
    }

    private void execute(String command, List<Field> arguments, Object id) {
        Optional<Question> question = Question.of(command);
        if (question.isPresent() && arguments.size() == 1) {
            verdicts.prove(document(arguments.getFirst().text()), question.get(), id);
        } else if (command.equals(Actions.APPLY) && !arguments.isEmpty()) {
            Object edit = Actions.edit(document(arguments.getFirst().text()), arguments);
            wire.ask("workspace/applyEdit", Json.object("edit", edit));
            wire.send("id", id, "result", NULL);
        } else {
            throw new Refusal(
                    Refusal.INVALID_PARAMETERS,
                    "the command to prove is " + Question.VERIFY.command() + ", which takes a document's URI");
        }
    }

    private Object initialise(Field params) {
        client = Client.of(params.get("capabilities"));
        verdicts.serve(client);
        initialised = true;
        return Json.object(
                "serverInfo",
                Json.object("name", "imp"),
                "capabilities",
                Json.object(
                        "positionEncoding",
                        client.columns().id(),
                        "textDocumentSync",
                        Json.object("openClose", true, "change", 2),
                        "hoverProvider",
                        true,
                        "definitionProvider",
                        true,
                        "referencesProvider",
                        true,
                        "renameProvider",
                        client.preparesRename() ? Json.object("prepareProvider", true) : true,
                        "completionProvider",
                        Json.object(),
                        "documentSymbolProvider",
                        true,
                        "codeActionProvider",
                        client.takesActionLiterals() ? Json.object("codeActionKinds", Actions.KINDS) : true,
                        "documentFormattingProvider",
                        true,
                        "codeLensProvider",
                        Json.object(),
                        "executeCommandProvider",
                        Json.object(
                                "commands",
                                Stream.concat(
                                                Stream.of(Question.values()).map(Question::command),
                                                Stream.of(Actions.APPLY))
                                        .toList())));
    }

    private void hear(String method, Field params) {
        Field uri = params.get("textDocument.uri");
        Field version = params.get("textDocument.version");
        switch (method) {
            case "textDocument/didOpen" ->
                keep(uri.text(), version, params.get("textDocument.text").text());
            case "textDocument/didChange" -> {
                SourceText text = document(uri.text()).text;
                for (Field change : params.get("contentChanges").items()) {
                    text = new SourceText(text.name(), changed(text, change));
                }
                keep(uri.text(), version, text.text());
            }
            case "textDocument/didClose" -> {
                verdicts.withdraw(documents.remove(uri.text()));
                wire.tell("textDocument/publishDiagnostics", "uri", uri.text(), "diagnostics", List.of());
            }
            case "$/cancelRequest" -> verdicts.cancel(params.get("id").json());
            default -> {}
        }
    }

    private String changed(SourceText text, Field change) {
        if (change.get("range").isAbsent()) {
            return change.get("text").text();
        }
        int start = client.columns().offset(text, change.get("range.start"));
        return text.text().substring(0, start)
                + change.get("text").text()
                + text.text().substring(Math.max(start, client.columns().offset(text, change.get("range.end"))));
    }

    private void keep(String uri, Field version, String content) {
        Document document =
                new Document(uri, version.isAbsent() ? 0 : version.integer(), content, options, client.columns());
        verdicts.withdraw(documents.put(uri, document));
        publish(document);
    }

    private Document document(String uri) {
        return Optional.ofNullable(documents.get(uri))
                .orElseThrow(() -> new Refusal(Refusal.INVALID_PARAMETERS, Printer.cut(uri, 200) + " is not open"));
    }

    /** A proof may end after its version has been replaced. */
    private synchronized void publish(Document document) {
        if (documents.get(document.uri) == document) {
            wire.tell(
                    "textDocument/publishDiagnostics",
                    "uri",
                    document.uri,
                    "version",
                    document.version,
                    "diagnostics",
                    Stream.concat(document.problems().stream(), Verdicts.problems(document))
                            .map(document::toJson)
                            .toList());
        }
    }
}
