package mnpsrf.provisioning.ranges;

import java.nio.file.Path;
import java.util.List;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.frontend.Configuration;

/** Reads relay.yaml with the range files that it names, and checks the two against each other. */
public final class ConfigurationFile {
    /** A usable configuration, and what looks unwise in it. */
    public record Loaded(Configuration configuration, List<Problem> warnings) {}

    private ConfigurationFile() {}

    public static Loaded load(Path file) throws ConfigException {
        return withRanges(file, RelayConfigFile.load(file));
    }

    /** For a relay.yaml that has been read already. */
    public static Loaded withRanges(Path file, RelayConfigFile.Loaded read) throws ConfigException {
        Findings findings = new Findings(read.warnings());
        NumberPlan plan = NumberPlan.of(read.config());
        if (plan.countries().stream()
                .anyMatch(country -> !country.config().numbering().rangeFiles().isEmpty())) {
            plan = plan.withRanges(new Allocations(file.toString(), plan, findings).read());
        }
        findings.throwIfAnyError();
        new PlanChecks(file.toString(), read.config(), plan, findings).run();
        findings.throwIfAnyError();
        return new Loaded(new Configuration(read.config(), plan, read.settings()), findings.warnings());
    }
}
