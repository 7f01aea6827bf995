package org.implang.launcher.measure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.implang.explain.output.Output;
import org.implang.syntax.Limits;
import org.implang.values.Values;

/** Timings as tables: for a spreadsheet, and for a report. */
final class BenchTables {
    private BenchTables() {}

    /** The columns are those of the JSON, and the times are in seconds. */
    static void writeCsv(List<Timing> timings, Output out) {
        out.println("file,set,runs,first,median,lowerQuartile,upperQuartile,ratio,growth");
        for (int i = 0; i < timings.size(); i++) {
            Timing timing = timings.get(i);
            String setting = timing.setting().entrySet().stream()
                    .map(it -> it.getKey() + "=" + Values.show(it.getValue()))
                    .collect(Collectors.joining());
            out.println(String.format(
                    Locale.ROOT,
                    "%s,%s,%d,%.9f,%.9f,%.9f,%.9f,%.4f,%s",
                    field(timing.file()),
                    field(setting),
                    timing.runs(),
                    timing.first(),
                    timing.warm(0.5),
                    timing.warm(0.25),
                    timing.warm(0.75),
                    BenchReport.ratio(timings, timing),
                    BenchReport.growth(timings, i)
                            .map(it -> String.format(Locale.ROOT, "%.4f", it))
                            .orElse("")));
        }
    }

    private static String field(String text) {
        return text.matches("[^\",\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    static void writeMarkdown(List<Timing> timings, Output out) {
        boolean swept = !timings.getFirst().setting().isEmpty();
        out.println("| program | runs | first run | warm median | spread | ratio |" + (swept ? " growth |" : ""));
        out.println("|---|" + "--:|".repeat(swept ? 6 : 5));
        for (int i = 0; i < timings.size(); i++) {
            Timing timing = timings.get(i);
            String growth = BenchReport.growth(timings, i)
                    .map(it -> String.format(
                            Locale.ROOT,
                            "%s^%.2f ",
                            timing.setting().keySet().iterator().next(),
                            it))
                    .orElse("");
            out.println(String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %s to %s | %.2fx |%s",
                    timing.label().replaceAll("[\\\\|*_`<\\[]", "\\\\$0"),
                    Limits.grouped(timing.runs()),
                    BenchReport.time(timing.first()),
                    BenchReport.time(timing.warm(0.5)),
                    BenchReport.time(timing.warm(0.25)),
                    BenchReport.time(timing.warm(0.75)),
                    BenchReport.ratio(timings, timing),
                    swept ? " " + growth + "|" : ""));
        }
    }
}
