package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Signature;

/** Reads the procedures of the dialect {@code while}, and their calls. They become functions, and their results {@code &} arguments. */
final class Procedures {
    private final WhileGrammar grammar;
    private final Tokens tokens;
    private final Set<String> defined = new HashSet<>();

    /** Those of the whole text. It is empty in the first of the two readings. */
    private final Map<String, Signature> known;

    Procedures(WhileGrammar grammar, Map<String, Signature> known) {
        this.grammar = grammar;
        this.tokens = grammar.tokens;
        this.known = known;
    }

    void definition() {
        tokens.noteAddition();
        Token first = tokens.advance();
        Expr.Variable name = grammar.expressions.variable();
        if (!defined.add(name.name())) {
            grammar.report(tokens.errorAt(
                    name.span(), "there is already a procedure `" + name.name() + "`", "rename one of the two"));
        }
        Signature signature = new Signature(name.name(), parameters());
        List<Command> body = grammar.blockAfter(grammar.word().equals("is") ? "is" : "begin");
        grammar.functions.add(new Definition(signature, List.of(), body, tokens.since(first)));
    }

    private List<Signature.Parameter> parameters() {
        Map<List<Object>, Signature.Parameter> parameters = new LinkedHashMap<>();
        list(afterSemicolon -> {
            boolean marked = tokens.after(tokens.current()).kind() == Kind.NAME;
            boolean result =
                    (marked && grammar.acceptWord("res")) || (!(marked && grammar.acceptWord("val")) && afterSemicolon);
            Expr.Variable name = grammar.expressions.variable();
            Signature.Parameter parameter = result
                    ? Signature.Parameter.result(name.name(), name.span())
                    : new Signature.Parameter(null, false, name.name(), name.span());
            if (parameters.put(List.of(parameter.name(), result), parameter) != null) {
                throw tokens.errorAt(
                        name.span(), "there is already a parameter `" + name.name() + "`", "rename one of the two");
            }
        });
        return List.copyOf(parameters.values());
    }

    Command call() {
        tokens.noteAddition();
        Token name = tokens.advance();
        Signature signature = known.get(name.text());
        List<Signature.Parameter> parameters = signature == null ? List.of() : signature.parameters();
        List<Expr> arguments = new ArrayList<>();
        list(afterSemicolon -> {
            boolean result = afterSemicolon
                    || (arguments.size() < parameters.size()
                            && parameters.get(arguments.size()).byReference());
            Expr argument = grammar.expressions.expression();
            if (result && !(argument instanceof Expr.Variable)) {
                throw tokens.errorAt(argument.span(), "this receives a result, so it must be a variable", null);
            } else if (result) {
                grammar.spellings.putIfAbsent(";", afterSemicolon ? ";" : ",");
            }
            arguments.add(result ? new Expr.Reference((Expr.Variable) argument, argument.span()) : argument);
        });
        Expr.Call call = new Expr.Call(name.text(), List.copyOf(arguments), tokens.since(name));
        if (signature != null
                && !call.references()
                        .equals(parameters.stream()
                                .map(Signature.Parameter::byReference)
                                .toList())) {
            throw tokens.errorAt(
                    call.span(),
                    "these arguments do not fit `" + signature.text() + "`",
                    "give an expression for each value, and a variable for each result");
        }
        return new Command.Invoke(call, call.span());
    }

    /** Two lists in one pair of parentheses, with a semicolon between them. The reader is told whether it is in the second. */
    private void list(Consumer<Boolean> reader) {
        Token opener = tokens.open("(");
        for (boolean second : List.of(false, true)) {
            if ((!second || tokens.accept(";")) && !tokens.at(";") && !tokens.at(")")) {
                do {
                    reader.accept(second);
                } while (tokens.accept(","));
            }
        }
        tokens.close(")", opener);
    }
}
