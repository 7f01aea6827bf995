package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What beginners write, and what they are told. A dollar sign is a line end. */
class SlipsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
        x = 3; y = x + 1; # add                 | a comment starts with `//`
        x = 0; do { x++; } while (x < 3);       | no `do ... while`
        x := 0; while x < 3 do x = x + 1        | to assign, write `:=`
        a = [0]; while a[0] < 3 do { a[0]++; }  | has no `do`
        while x > 0:$  x = x - 1                | `while x > 0 { ... }`
        for i in range(10):$  print(i)          | `for (i = 0; i < 10; i++) { ... }`
        for i in range(1, len(a)) { skip }      | `for (i = 1; i < len(a); i++) { ... }`
        int[] a = new int[5];                   | `int[5] a`
        a = {1, 2, 3}; print a;                 | `[1, 2, 3]`
        boolean b = true;                       | write `bool`
        System.out.println(x);                  | write `print`
        print "a" + x;                          | put commas
        if (x > 0) { skip; } else (x < 0) { skip; } | `else if
        y = x++;                                | a command of its own
        half = n // 2;$y = 1;                   | write `/`
        while x < 3 {$  if x > 1 {$    x++;$  x++;$} | the `{` on line 2
        def f(x):$  return x                    | `function f(x) { ... }`
        int f(int x) { return x; }              | `function f(int x) { ... }`
        fun f(x) { return x; }                  | `function f(x) { ... }`
        x = input();                            | `read x;`
            x := 0; if x = 0 them x := 1 else skip  | `then`
            x := 0; if x = 0 x := 1 else skip       | `then`
            x := 9; while x > 0 od x := x - 1       | `do`
            x := 0; if x = 0 then skip elze x := 2  | `else`
            x := 0; spawn x := 1                    | threads
            x := 0; try x := 1 catch e do skip      | exceptions
            s = [4]; append(s, 2 * 3);              | `s = s ++ [2 * 3]`
        n = 3; function f() { return n; } f();  | pass `n` to `f`
        """)
    void anErrorGivesTheImpWay(String program, String hint) {
        Imp.Result result = Imp.run("-e", program.replace('$', '\n'));
        assertThat(result.status()).isIn(1, 3);
        assertThat(result.err()).contains(hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run   | n = 4; half = n // 2;                        | swallows
        run   | x = 0;$if (x > 0)$  x = 1;$  x = 2;          | indented as if
        run   | x := 0;$while x < 2 do$  x := x + 1;$  y := 2 | indented as if
        run   | x = 0;$while x > 0 {$  x--;$}$  x = 2;       | indented as if
        run   | x = 0;$if (x > 0)$  if (x > 1) x = 1;$else$  x = 2; | belongs to the nearest one, on line 3
        run --set n=1 | n = 5; x = n;                        | overwrites `n`
        run   | n = 4; half = n // 2                         | swallows
            run   | function f(a) { a[0] = 1; } v = [0]; f(v);   | &
            run   | function f(&a, &b) { a = b; } v = 0; f(&v, &v); | twice
            run --integers natural --set n=-1 | x = n;       | natural
            check | count = 1; x = cuont;                        | did you mean `count`?
        check | p = True; while p { x = p + 1; }             | must be an integer
        check | int[] a; a = [True];                         | must be an array of integers
        check | g();                                         | no function `g`
        check | function f(a) { skip; } f(1, 2);             | takes 1 argument
        check | function f(a) { if a { return 1; } }         | on a path
        """)
    void whatRunsButMisleadsGetsAWarning(String command, String program, String warning) {
        Imp.Result result = Imp.withInput(program.replace('$', '\n'), (command + " -").split(" "));
        assertThat(result.status()).isZero();
        assertThat(result.err()).containsOnlyOnce("warning").contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = n // half; see above",
                "x = 1; // y = 2;",
                "function f(a) { a[0] = 1; return a; } v = f([0]);",
                "function f(&a, &b) { a = b; } v = [0, 1]; f(&v[0], &v[1]);",
                "print(\"a\", 1) // 1",
                "if (a)$  if (b) x = 1;$  else x = 2;",
                "if (a) x = 1;$else if (b)$  x = 2;$else$  x = 3;$y = 1;",
                "sum = sum0 + N; n = 1;",
                "x = 1; while c { if d { y = x + 1; } x = True; }",
                "x = 1; if c { x = True; } y = not x;",
                "function f(&x) { x = [1]; } v = 0; f(&v); w = len(v);",
                "function f(n) { while True { if n > 0 { return 1; } } }",
                "while a > 0 do (x := 1;$               while b > 0 do b := 0;$               y := 2)"
            })
    void aSoundProgramGetsNone(String program) {
        assertThat(Imp.run("check", "-e", program.replace('$', '\n'))).isEqualTo(new Imp.Result(0, "", ""));
    }

    @Test
    void checkListsEveryErrorAsJsonWithItsFix() {
        JsonArray found = Imp.run("check", "--format", "json", "-e", "x = 1\ny = ;\nz = (2;")
                .json()
                .getAsJsonArray("diagnostics");
        assertThat(found).hasSize(3);
        assertThat(found.get(0).getAsJsonObject().get("fix"))
                .isEqualTo(JsonParser.parseString("{line: 1, column: 6, endLine: 1, endColumn: 6, text: ';'}"));
    }

    @Test
    void aSlipInTheCommandIsNamed() {
        assertThat(Imp.run("run", Imp.example("euclid.imp"))).isEqualTo(Imp.run(Imp.example("euclid.imp")));
        assertThat(Imp.run("trcae", Imp.example("euclid.imp")).err()).contains("did you mean `trace`?");
    }

    @Test
    void aSlipInANoteIsShownInTheNote() {
        assertThat(Imp.run("check", "--notes", "-e", "x := 1;\n{ x > > 0 }\nx := 2")
                        .err())
                .contains("2:7:")
                .doesNotContain("`:=`");
    }

    @Test
    void anyArrayCanBeIndexed() {
        assertThat(Imp.run(
                                "-e",
                                "function f(a) ensures result[0] == old(a)[0] { return a; } print f([4])[0], [[1], [2]][1][0], ([1] ++ [7])[1];")
                        .out())
                .isEqualTo("4 2 7\n");
    }

    @Test
    void whatAUserWouldTryOnTheCommandLineWorks() {
        assertThat(Imp.run("help")).isEqualTo(Imp.run("--help"));
        assertThat(Imp.run("help", "tree")).isEqualTo(Imp.run("tree", "--help"));
        assertThat(Imp.run("--set", "a=[1,2],k=1", "-e", "print a[k];", "--quiet")
                        .out())
                .isEqualTo("2\n");
        assertThat(Imp.run("profile", "--quiet", "-e", "x = 1 + 2;").out()).doesNotContain("x = 3");
    }
}
