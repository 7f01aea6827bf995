package org.implang.launcher.mark;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;

/** A row for each file, with a column for each test. */
final class CsvSheet implements Sheet {
    /** What a spreadsheet may take for the start of a formula, also behind white space, and in the full-width forms. */
    private static final Pattern FORMULA = Pattern.compile("(?sU)\\s*[-=+@＝＋－＠].*");

    private final Output out;

    CsvSheet(Assignment assignment, Output out) {
        this.out = out;
        List<String> header = new ArrayList<>(List.of("file", "passed"));
        header.addAll(assignment.tests().isEmpty() ? List.of() : List.of("tests passed", "tests"));
        assignment.tests().forEach(it -> header.add("test " + it.name()));
        header.addAll(assignment.model() == null ? List.of() : List.of("like"));
        header.addAll(assignment.contract() == null ? List.of() : List.of("contract"));
        header.addAll(List.of("failure", "repeat"));
        write(header);
    }

    @Override
    public void add(Mark mark) {
        List<String> cells = new ArrayList<>(List.of(mark.file(), mark.passed() ? "1" : "0"));
        cells.addAll(
                mark.tests().isEmpty()
                        ? List.of()
                        : List.of("" + mark.testsPassed(), "" + mark.tests().size()));
        mark.tests().forEach(it -> cells.add(it.failure() == null ? "1" : "0"));
        Stream.of(mark.like(), mark.contract()).filter(Objects::nonNull).forEach(it -> cells.add(it.verdict()));
        cells.add(mark.firstFailure().map(Failure::message).orElse(""));
        cells.add(mark.firstFailure().map(it -> it.details().get("repeat")).orElse(""));
        write(cells);
    }

    /** Where a spreadsheet splits at semicolons it ignores the quotes, so what follows a semicolon is guarded too. */
    private void write(List<String> cells) {
        StringWriter row = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder().build(row)) {
            writer.writeRecord(cells.stream()
                    .map(it -> Stream.of(Text.printable(it).split(";", -1))
                            .map(part -> FORMULA.matcher(part.replace("\"", "")).matches() ? "'" + part : part)
                            .collect(Collectors.joining(";")))
                    .toList());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        out.print(row.toString());
    }
}
