package org.implang.launcher.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.launcher.cli.UsageException;
import org.jspecify.annotations.Nullable;

/** Listens where the user asked, and passes messages between the client and Graal's server with {@link Amendments}. */
public final class Relay implements AutoCloseable {
    private static final int DEFAULT_PORT = 4711;
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length:\\s*([0-9]{1,9})");

    private final ServerSocket listener;
    private final InetSocketAddress server;
    private final PrintStream err;
    private volatile @Nullable Thread replies;

    /** {@code address} is the value of {@code --dap}. */
    public Relay(String address, PrintStream err) {
        this.err = err;
        try {
            listener = new ServerSocket();
            listener.bind(parse(address));
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                server = new InetSocketAddress(free.getInetAddress(), free.getLocalPort());
            }
        } catch (IOException | IllegalArgumentException failure) {
            throw new UsageException("--dap cannot listen there: " + failure.getMessage());
        }
    }

    private static InetSocketAddress parse(String address) {
        String given = address.equals("true") ? "" : address;
        int colon = given.lastIndexOf(':');
        boolean onlyPort = given.matches("[0-9]+");
        String host = onlyPort ? "" : colon < 0 ? given : given.substring(0, colon);
        int port = onlyPort || colon >= 0 ? Integer.parseInt(given.substring(colon + 1)) : DEFAULT_PORT;
        return host.isEmpty()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
                : new InetSocketAddress(host, port);
    }

    /** The value of the engine's option {@code dap}. */
    public String serverAddress() {
        return Integer.toString(server.getPort());
    }

    /** Whether a line from Graal's server should reach the user. The relay says itself where it listens. */
    public static boolean isWorthShowing(String line) {
        return !Amendments.isFalseAlarm(line)
                && !line.startsWith("[Graal DAP] Starting server and")
                && !line.startsWith("[Graal DAP] Client connected");
    }

    /** Call this once the server runs. It takes one client only, so connecting at once shuts out all but the relay. */
    public void start(Runnable terminate) {
        try {
            Socket graal = new Socket(server.getAddress(), server.getPort());
            graal.setTcpNoDelay(true);
            err.println("[Graal DAP] Starting server and listening on " + listener.getLocalSocketAddress());
            Thread.ofPlatform().daemon().start(() -> serve(graal, terminate));
        } catch (IOException failure) {
            throw new UsageException("--dap cannot start: " + failure.getMessage());
        }
    }

    private void serve(Socket graal, Runnable terminate) {
        try (graal;
                Socket client = listener.accept()) {
            listener.close();
            client.setTcpNoDelay(true);
            err.println("[Graal DAP] Client connected on " + client.getRemoteSocketAddress());
            replies = Thread.ofPlatform()
                    .daemon()
                    .start(() -> pass(graal, client, message -> !Amendments.isFalseAlarm(message)));
            pass(client, graal, request -> {
                Amendments.mendHitConditions(request);
                if (Amendments.asksToTerminate(request)) {
                    terminate.run();
                }
                return true;
            });
        } catch (IOException _) {
            // The program has ended before any client came.
        }
    }

    /** Passes on each message that the filter, which may change it, accepts. */
    private void pass(Socket from, Socket to, Predicate<JsonObject> filter) {
        try {
            InputStream in = new BufferedInputStream(from.getInputStream());
            while (true) {
                JsonObject message = read(in);
                if (filter.test(message)) {
                    String body = message.toString();
                    to.getOutputStream()
                            .write(("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body)
                                    .getBytes(UTF_8));
                }
            }
        } catch (JsonParseException malformed) {
            err.println("imp: the debugger has sent something that is no message, so it is cut off");
        } catch (IOException _) {
            // One side has left.
        }
    }

    private static JsonObject read(InputStream in) throws IOException {
        StringBuilder header = new StringBuilder();
        while (header.length() < 1024 && header.indexOf("\r\n\r\n") < 0) {
            int b = in.read();
            if (b < 0) {
                throw new EOFException();
            }
            header.append((char) b);
        }
        Matcher length = LENGTH.matcher(header);
        if (length.find()
                && JsonParser.parseString(new String(in.readNBytes(Integer.parseInt(length.group(1))), UTF_8))
                        instanceof JsonObject message) {
            return message;
        }
        throw new JsonParseException(header.toString());
    }

    /** Gives the server's last messages time to reach the client. */
    @Override
    public void close() {
        try {
            listener.close();
            Thread last = replies;
            if (last != null) {
                last.join(1000);
            }
        } catch (IOException failure) {
            err.println("imp: warning: the debugger's port cannot be closed: " + failure.getMessage());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
