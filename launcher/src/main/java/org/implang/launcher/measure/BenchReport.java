package org.implang.launcher.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.syntax.Limits;
import org.implang.values.integers.Integers;

/** Shows timings. */
public final class BenchReport {
    private static final String LEVELS = "▁▂▃▄▅▆▇█";
    private static final int COLUMNS = 40;

    private BenchReport() {}

    public static void writeText(List<Timing> timings, Output out) {
        for (Timing timing : timings) {
            out.println(out.style().bold(timing.label()));
            out.println("  first run    " + time(timing.first()));
            out.println("  warm median  " + time(timing.warm(0.5)) + "  (spread " + time(timing.warm(0.25)) + " to "
                    + time(timing.warm(0.75)) + ", the middle half of the last "
                    + Limits.grouped(timing.runs() - timing.runs() / 2L) + " runs)");
            out.println("  warm-up      " + plot(timing) + "  runs 1 to " + Limits.grouped(timing.runs()));
        }
        if (timings.size() > 1) {
            int width = timings.stream()
                    .mapToInt(timing -> Text.width(timing.label()))
                    .max()
                    .orElse(0);
            out.println("\n"
                    + out.style()
                            .dim(Text.padRight("", width) + "  warm median" + "      ratio"
                                    + (timings.getFirst().setting().isEmpty() ? "" : "  growth")));
            for (int i = 0; i < timings.size(); i++) {
                Timing timing = timings.get(i);
                String growth = growth(timings, i)
                        .map(power -> String.format(
                                Locale.ROOT,
                                "  %s^%.2f",
                                timing.setting().keySet().iterator().next(),
                                power))
                        .orElse("");
                out.println(Text.padRight(timing.label(), width)
                        + Text.padLeft(time(timing.warm(0.5)), 13)
                        + Text.padLeft(String.format(Locale.ROOT, "%.2fx", ratio(timings, timing)), 11)
                        + growth);
            }
        }
    }

    public static Map<String, Object> toJson(List<Timing> timings) {
        List<Object> results = new ArrayList<>();
        for (int i = 0; i < timings.size(); i++) {
            Timing timing = timings.get(i);
            results.add(Json.object(
                    "file",
                    timing.file(),
                    "set",
                    timing.setting(),
                    "runs",
                    timing.runs(),
                    "first",
                    timing.first(),
                    "median",
                    timing.warm(0.5),
                    "lowerQuartile",
                    timing.warm(0.25),
                    "upperQuartile",
                    timing.warm(0.75),
                    "ratio",
                    ratio(timings, timing),
                    "growth",
                    growth(timings, i)));
        }
        return Json.object("unit", "s", "results", results);
    }

    /** To the fastest. */
    static double ratio(List<Timing> all, Timing timing) {
        return timing.warm(0.5)
                / all.stream().mapToDouble(it -> it.warm(0.5)).min().orElseThrow();
    }

    /** The power of the swept variable that explains the change in time since its previous value. */
    static Optional<Double> growth(List<Timing> all, int i) {
        Timing now = all.get(i);
        if (i == 0 || now.setting().isEmpty() || !all.get(i - 1).file().equals(now.file())) {
            return Optional.empty();
        }
        Timing before = all.get(i - 1);
        double power = Math.log(now.warm(0.5) / before.warm(0.5)) / Math.log(size(now) / size(before));
        return size(now) > 0 && size(before) > 0 && Double.isFinite(power) ? Optional.of(power) : Optional.empty();
    }

    private static double size(Timing timing) {
        Object value = timing.setting().values().iterator().next();
        return Integers.isInteger(value) ? Integers.toBigInteger(value).doubleValue() : 0;
    }

    /** Warm-up is over early, so the columns cover more and more runs each. The height is logarithmic too. */
    static String plot(Timing timing) {
        List<Double> medians = new ArrayList<>();
        for (int from = 0, column = 1; from < timing.runs(); column++) {
            int to =
                    Math.clamp(Math.round(Math.pow(timing.runs(), (double) column / COLUMNS)), from + 1, timing.runs());
            medians.add(Math.log(Math.max(1e-9, timing.quantile(from, to, 0.5))));
            from = to;
        }
        double low = Collections.min(medians);
        double range = Math.max(Collections.max(medians) - low, Math.log(2));
        StringBuilder plot = new StringBuilder();
        medians.forEach(median ->
                plot.append(LEVELS.charAt((int) Math.round((median - low) / range * (LEVELS.length() - 1)))));
        return plot.toString();
    }

    static String time(double seconds) {
        double scaled = seconds >= 1 ? seconds : seconds >= 1e-3 ? seconds * 1e3 : seconds * 1e6;
        String unit = seconds >= 1 ? " s" : seconds >= 1e-3 ? " ms" : " µs";
        return String.format(Locale.ROOT, scaled >= 100 ? "%.0f" : scaled >= 10 ? "%.1f" : "%.2f", scaled) + unit;
    }
}
