package org.implang.launcher.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.explain.output.Text;
import org.implang.syntax.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Reads any command line with picocli, which also lays out the help. */
final class FullParser {
    private FullParser() {}

    static Request parse(Subcommand command, List<String> args, Map<String, String> engine) {
        CommandLine parser = new CommandLine(spec(command))
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setAllowOptionsAsOptionParameters(true)
                .setUsageHelpWidth(100);
        CommandLine.ParseResult parsed;
        try {
            parsed = parser.parseArgs(args.toArray(new String[0]));
        } catch (CommandLine.ParameterException wrong) {
            throw new UsageException(explain(wrong) + "; see `" + command.usage() + " --help`");
        }
        if (parser.isUsageHelpRequested()) {
            return new Request.Help(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (parser.isVersionHelpRequested()) {
            return new Request.Version();
        } else if (!engine.isEmpty() && !command.startsEngine()) {
            throw new UsageException("`" + command.usage() + "` starts no engine, so it takes no --"
                    + engine.keySet().iterator().next());
        }
        Map<Flag, List<String>> flags = new EnumMap<>(Flag.class);
        for (Flag flag : command.flags()) {
            OptionSpec option = parsed.matchedOption(flag.spelling());
            if (option != null) {
                flags.put(flag, flag.takesValue() ? option.originalStringValues() : List.of(""));
            }
        }
        List<String> files = parsed.matchedPositionalsSet().stream()
                .flatMap(it -> it.originalStringValues().stream())
                .toList();
        return new Invocation(command, files, flags, engine);
    }

    private static CommandSpec spec(Subcommand command) {
        CommandSpec spec = CommandSpec.create().name(command.usage());
        if (command.mostFiles() > 0) {
            boolean many = command.mostFiles() > 1;
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel("FILE")
                    .index(many ? "0..*" : "0")
                    .arity(many ? "0..*" : "0..1")
                    .required(false)
                    .type(many ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .description((many ? "The programs" : "The program") + "; - is standard input.")
                    .build());
        }
        for (Flag flag : command.flags()) {
            OptionSpec.Builder option = OptionSpec.builder(flag.spelling())
                    .description(
                            flag != Flag.FORMAT
                                    ? flag.description()
                                    : flag.description() + ": " + String.join(", ", command.formats())
                                            + ". The first is the default.");
            if (flag.takesValue()) {
                option.paramLabel(flag.label())
                        .arity("1")
                        .type(command.repeats(flag) ? List.class : String.class)
                        .auxiliaryTypes(String.class);
            }
            spec.addOption(option.build());
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version, and whether loops get compiled.")
                .build());
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).description("", command.summary(), "");
        if (command == Subcommand.RUN) {
            spec.usageMessage()
                    .customSynopsis(
                            "imp [OPTIONS] FILE", "       imp [OPTIONS] -e CODE", "       imp COMMAND [OPTIONS] ...")
                    .footer(footer());
        }
        return spec;
    }

    private static String[] footer() {
        List<String> lines = new ArrayList<>(List.of(
                "      --dap[=[HOST:]PORT]   Wait for a debugger, on 127.0.0.1:4711 unless told otherwise.",
                "      --engine.NAME=VALUE   Any option of the polyglot engine, or of its tools.",
                "",
                "Commands, each explained by imp help COMMAND:"));
        for (Subcommand.Purpose purpose : Subcommand.Purpose.values()) {
            lines.add(" " + purpose.title());
            Stream.of(Subcommand.values())
                    .filter(it -> it.purpose() == purpose)
                    .forEach(it -> lines.add("  " + Text.padRight(it.id(), 10) + it.summary()));
        }
        lines.add(" To embed it in Java or JavaScript, see embedding.md in the manual. To learn it, see tutorial.md.");
        lines.addAll(
                List.of(
                        "",
                        "Exit status: 0 ended, 1 run-time error, 2 usage, 3 syntax error, 4 limit, 5 not proved, 130 interrupted."));
        return lines.toArray(new String[0]);
    }

    private static String explain(CommandLine.ParameterException wrong) {
        if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            if (!word.startsWith("-")) {
                return "one program at a time, please: `" + word + "` is one too many";
            }
            String similar = Names.similar(
                    word.split("=", -1)[0],
                    wrong.getCommandLine().getCommandSpec().optionsMap().keySet());
            return "unknown option `" + word + "`" + (similar == null ? "" : " (did you mean `" + similar + "`?)");
        }
        String message = String.valueOf(wrong.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }
}
