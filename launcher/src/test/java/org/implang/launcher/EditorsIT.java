package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Subcommand;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The tools of other makers that talk to {@code imp}: Neovim, and the shells' completion. */
@Tag("editor")
class EditorsIT {
    @TempDir
    Path folder;

    @Test
    void neovimGetsDiagnosticsARenameAndAFormattedFile() throws IOException {
        Path file = Files.writeString(folder.resolve("p.imp"), "print \"😀\"; ñ=1\nwhile ñ<9{ñ+=ñ}\n");
        Imp.Result result = Imp.shell(
                folder,
                "timeout 120 nvim --headless --clean -n p.imp -c \"luafile $ROOT/launcher/src/test/resources/neovim.lua\"");
        assertThat(result.out()).as(result.err()).isEqualTo("1:18 expected `;` after `1`\n");
        assertThat(file).hasContent("print \"😀\";\ncount = 1;\nwhile count < 9 {\n  count += count\n}\n");
    }

    @ParameterizedTest
    @EnumSource(Subcommand.class)
    void fishOffersEachOption(Subcommand command) {
        String offered = Imp.shell(
                        folder,
                        "fish --no-config -c \"source $ROOT/release/share/fish/vendor_completions.d/imp.fish; complete -C 'imp "
                                + command.id() + " -'\"")
                .out();
        assertThat(offered.lines()
                        .map(it -> it.split("\t", -1)[0])
                        .filter(it -> !Set.of("--help", "--version", "--dap").contains(it))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        command.flags().stream().map(Flag::spelling).toList());
    }

    /** Completion needs a terminal, so the function that takes the options is replaced by one that lists them. */
    @ParameterizedTest
    @EnumSource(Subcommand.class)
    void zshOffersEachOption(Subcommand command) {
        String offered = Imp.shell(
                        folder,
                        "zsh -f -c 'fpath=($ROOT/release/share/zsh/site-functions); autoload _imp; _arguments() { print -rl -- $@ }; words=(imp "
                                + command.id() + " -); CURRENT=3; _imp'")
                .out();
        assertThat(offered.lines()
                        .map(it -> it.replaceAll("^\\*|\\[.*", ""))
                        .filter(it -> it.startsWith("-")
                                && !Set.of("--help", "--version", "--dap").contains(it)))
                .containsExactlyInAnyOrderElementsOf(
                        command.flags().stream().map(Flag::spelling).toList());
    }
}
