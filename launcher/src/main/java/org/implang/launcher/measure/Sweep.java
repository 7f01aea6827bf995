package org.implang.launcher.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Literals;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Program;
import org.implang.syntax.Span;
import org.implang.syntax.Warning;
import org.jspecify.annotations.Nullable;

/** The values that {@code --sweep} gives a variable. With no sweep there is one setting, which sets nothing. */
public record Sweep(String name, List<Map<String, Object>> settings) {
    public static Sweep parse(@Nullable String text) {
        if (text == null) {
            return new Sweep("", List.of(Map.of()));
        }
        int equals = text.indexOf('=');
        String name = Names.normalise(text.substring(0, Math.max(0, equals)).strip());
        if (!Names.isValid(name)) {
            throw new UsageException("--sweep takes NAME=A,B,C, as in n=10,100,1000");
        }
        List<Map<String, Object>> settings = new ArrayList<>();
        for (String item : text.substring(equals + 1).split(",", -1)) {
            settings.add(Map.of(name, UsageException.reading("--sweep", () -> Literals.parse(item))));
        }
        return new Sweep(name, settings);
    }

    /** Warns if the program never reads the variable, or sets it before it does. */
    public void warnIfIgnored(ProgramText text, Program program, Console console) {
        if (name.isEmpty()) {
            return;
        }
        for (Command command : Command.withoutFor(program.commands())) {
            boolean sets = command instanceof Command.Declaration declaration
                    ? declaration.variable().name().equals(name)
                    : command instanceof Command.Assign(Expr.Variable target, Expr _, Span _)
                            && target.name().equals(name);
            List<Expr> mentions = new ArrayList<>();
            Command.walk(
                    List.of(command),
                    inner -> inner.expressions().stream()
                            .filter(expr -> expr.names().contains(name))
                            .forEach(mentions::add));
            if (sets && mentions.size() == 1) {
                text.show(
                        List.of(new Warning(
                                "this overwrites `" + name + "`, so --sweep changes nothing; remove it",
                                command.span())),
                        console);
            }
            if (!mentions.isEmpty()) {
                return;
            }
        }
        console.error(text.name() + ": warning: the program never reads `" + name + "`, so --sweep changes nothing");
    }
}
