package mnpsrf.portability.frontend;

import mnpsrf.config.Settings;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.NumberPlan;

/** One version of relay.yaml with its number plan, which all front ends share. A reload makes the next. */
public record Configuration(RelayConfig config, NumberPlan numbers, Settings settings) {
    /** For a configuration that has no range files. One that has is put together where files are read. */
    public static Configuration of(RelayConfig config) {
        if (config.countries().stream()
                .anyMatch(country -> !country.numbering().rangeFiles().isEmpty())) {
            throw new IllegalArgumentException("its range files have not been read");
        }
        return new Configuration(config, NumberPlan.of(config), Settings.NONE);
    }
}
