package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps through the pages in headless Chromium. A script is added to each, which drives it and notes what it shows. */
@Tag("browser")
class BrowserTest {
    private static final String PROGRAM =
            "a = [3, 1]; big = 2^70; print \"</script><img src=x id=injected>\"; a[1] = 9; x = a[2];";
    private static final String HELPERS = """
            const $ = (selector) => document.querySelector(selector), seen = [];
            const all = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join(",");
            const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", {key}));
            """;

    @TempDir
    Path folder;

    private List<String> drive(String command, String script) throws IOException {
        return drive(command, PROGRAM, script);
    }

    private List<String> drive(String command, String program, String script) throws IOException {
        String driver = "<script>{" + HELPERS + script
                + "document.title = encodeURIComponent(JSON.stringify(seen.map(String)));}</script>";
        Path page = Files.writeString(
                folder.resolve("page.html"),
                Imp.run(command, "--format", "html", "-e", program).out().replace("</body>", driver + "</body>"));
        List<String> chromium = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=500,900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            chromium.add(1, "--no-sandbox");
        }
        String title = Imp.process(new ProcessBuilder(chromium), new byte[0])
                .out()
                .replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1");
        return JsonParser.parseString(java.net.URLDecoder.decode(title, UTF_8)).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    @Test
    void aTraceIsSteppedByButtonKeyAndSlider() throws IOException {
        assertThat(drive("trace", """
                        $("#forward").click();
                        seen.push(all("#source mark"), all(".cell .changed"), all("#rule"));
                        press("ArrowRight"); press("ArrowRight");
                        seen.push(all(".changed"));
                        $("#slider").value = 7; $("#slider").dispatchEvent(new Event("input"));
                        seen.push(all(".changed"), all("#output"), $("#injected"));
                        $("#back").click();
                        seen.push(all(".cell .value"));
                        press("End");
                        seen.push(all("mark.stuck"), $("#problem").hidden, document.documentElement.scrollWidth <= innerWidth);
                        """))
                .containsExactly(
                        "a = [3, 1]",
                        "3,1",
                        "assign",
                        "1180591620717411303424",
                        "9",
                        "</script><img src=x id=injected>",
                        "null",
                        "3,1",
                        "a[2]",
                        "false",
                        "true");
    }

    @Test
    void aTreeFoldsAndUnfolds() throws IOException {
        assertThat(drive("tree", """
                        const rows = () => seen.push(document.querySelectorAll(".row").length);
                        rows();
                        document.querySelectorAll(".row button")[2].click(); rows();
                        $("#fold").click(); rows();
                        press("ArrowRight"); rows();
                        $("#unfold").click(); rows();
                        seen.push(all(".row.current b"));
                        """)).containsExactly("9", "3", "1", "3", "9", "[assign]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trace", "tree"})
    void aCallHasItsOwnMemoryAndAMatrixIsAGrid(String command) throws IOException {
        assertThat(drive(command, "function f(n) { m = n; } g = [[1, 2], [3]]; f(7);", """
     while (!$("th.call")) press("ArrowRight");
     seen.push(all("th.call"), all(".waiting .line:first-child .value"), document.querySelectorAll(".grid .line").length);
     """))
                .containsExactly("f,top level", "1,2", "2");
    }
}
