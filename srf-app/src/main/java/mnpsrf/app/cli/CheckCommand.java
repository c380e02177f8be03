package mnpsrf.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mnpsrf.app.Reloader;
import mnpsrf.app.ReservedCpu;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.npdb.NameGuard;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.app.npdb.OrphanWatch;
import mnpsrf.app.traffic.FrontEnds;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.provisioning.ranges.ConfigurationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Checks a configuration, lists all of its problems, and tries what a reload would.")
final class CheckCommand implements Runnable {
    @Mixin
    Site site;

    @Override
    public void run() {
        ConfigurationFile.Loaded loaded = site.load();
        loaded.warnings().forEach(warning -> System.err.println("warning: " + warning));
        RelayConfig config = loaded.configuration().config();
        NumberPlan plan = loaded.configuration().numbers();
        ReservedCpu.warning(config).ifPresent(warning -> System.err.println("warning: " + warning));
        FrontEnds.warning(loaded.configuration()).ifPresent(warning -> System.err.println("warning: " + warning));
        tryWithData(loaded.configuration()).forEach(warning -> System.err.println("warning: " + warning));
        System.out.printf(
                "%s is valid: %s, %s, %s%s%s%s%n",
                site.configFile(),
                count(config.networks().size(), "network"),
                count(config.hlrs().size(), "HLR"),
                count(config.links().size(), "link"),
                (config.enumServer() == null ? "" : ", ENUM")
                        + (config.sip() == null ? "" : ", SIP")
                        + (config.diameter() == null ? "" : ", Diameter")
                        + (config.mnpf() == null ? "" : ", MNPF"),
                plan.countries().size() > 1 ? ", " + plan.countries().size() + " countries" : "",
                config.countries().stream()
                                .allMatch(country ->
                                        country.numbering().rangeFiles().isEmpty())
                        ? ""
                        : ", " + count(plan.ranges().entries().size(), "range"));
    }

    /** Throws what a reload or a start would be refused for, and returns the warnings. */
    private List<String> tryWithData(Configuration config) {
        Path data = site.dataDirectory();
        try {
            Optional<AdminClient> relay = AdminClient.find(data);
            Optional<List<String>> rehearsed = relay.isEmpty() ? Optional.empty() : rehearse(relay.get());
            if (rehearsed.isPresent() || !Files.isDirectory(data)) {
                return rehearsed.orElse(List.of());
            }
            try (Npdb npdb = Npdb.openReadOnly(data, NpdbService.settings(config))) {
                List<String> missing = NameGuard.missingNames(npdb.names(), config.numbers());
                // A replica gets its records from others, so it starts all the same.
                if (!missing.isEmpty() && (config.config().replication() == null || relay.isPresent())) {
                    throw NameGuard.stillNamed(missing);
                }
                return new OrphanWatch(npdb).under(config.numbers());
            }
        } catch (IOException | NpdbException e) {
            return List.of("it was not tried with the records in " + data + ": " + e.getMessage());
        }
    }

    /** Nothing if the relay runs on another file, or is of a release that cannot. */
    private Optional<List<String>> rehearse(AdminClient relay) throws IOException {
        String path = "/v1/reload?dry_run&file="
                + AdminClient.escape(site.configFile().toRealPath().toString());
        try {
            Reloader.Reloaded tried = relay.call("POST", path, Map.of(), null, Reloader.Reloaded.class);
            if (tried.plan() != null) {
                tried.plan().lines().forEach(line -> System.out.println("After a reload, " + line));
            }
            return Optional.of(tried.warnings());
        } catch (Refusal e) {
            if (e.kind() == Refusal.Kind.INVALID) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
