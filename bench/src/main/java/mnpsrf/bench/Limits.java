package mnpsrf.bench;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import mnpsrf.bench.load.Numbers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Refuses an option's value that is out of range, as wrong usage. */
record Limits(CommandSpec command) {
    static final int MAX_RATE = 10_000_000;
    private static final int MAX_SECONDS = 3600;

    <E extends Enum<E>> EnumSet<E> chosen(String option, List<E> values) {
        if (values.isEmpty()) {
            throw usage(option + " needs at least one name");
        }
        return EnumSet.copyOf(values);
    }

    int count(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw usage(option + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    Numbers numbers(String option, int count) {
        return new Numbers(count(option, count, Numbers.MIN_COUNT, Numbers.MAX_COUNT));
    }

    Duration seconds(String option, double value, double min) {
        if (Double.isNaN(value) || value < min || value > MAX_SECONDS) {
            throw usage(option + " must be from " + min + " to " + MAX_SECONDS + " seconds, not " + value);
        }
        return Duration.ofMillis(Math.round(value * 1000));
    }

    ParameterException usage(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
