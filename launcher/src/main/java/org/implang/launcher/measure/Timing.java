package org.implang.launcher.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.implang.explain.output.Text;
import org.implang.values.Values;

/** The times of one program's runs, in seconds, in the order in which they were made. */
public final class Timing {
    private final String file;
    private final Map<String, Object> setting;
    private double[] seconds = new double[16];
    private int runs;

    /** {@code setting} holds the swept variable's value, or nothing. */
    public Timing(String file, Map<String, Object> setting) {
        this.file = file;
        this.setting = setting;
    }

    String file() {
        return file;
    }

    Map<String, Object> setting() {
        return setting;
    }

    String label() {
        return Text.printable(file)
                + setting.entrySet().stream()
                        .map(it -> " " + it.getKey() + "=" + Values.brief(it.getValue()))
                        .collect(Collectors.joining());
    }

    void add(double time) {
        if (runs == seconds.length) {
            seconds = Arrays.copyOf(seconds, 2 * runs);
        }
        seconds[runs++] = time;
    }

    int runs() {
        return runs;
    }

    double first() {
        return seconds[0];
    }

    /** The later half of the runs counts as warm. */
    double warm(double quantile) {
        return quantile(runs / 2, runs, quantile);
    }

    double quantile(int from, int to, double quantile) {
        double[] sorted = Arrays.copyOfRange(seconds, from, to);
        Arrays.sort(sorted);
        double position = quantile * (sorted.length - 1);
        double below = sorted[(int) position];
        return below + (sorted[(int) Math.ceil(position)] - below) * (position - Math.floor(position));
    }
}
