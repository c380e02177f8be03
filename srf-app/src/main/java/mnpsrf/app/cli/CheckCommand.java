package mnpsrf.app.cli;

import mnpsrf.app.ReservedCpu;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.RelayConfigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Checks a configuration, and lists all of its problems.")
final class CheckCommand implements Runnable {
    @Mixin
    Site site;

    @Override
    public void run() {
        RelayConfigFile.Loaded loaded = site.load();
        loaded.warnings().forEach(warning -> System.err.println("warning: " + warning));
        RelayConfig config = loaded.config();
        ReservedCpu.warning(config).ifPresent(warning -> System.err.println("warning: " + warning));
        System.out.printf(
                "%s is valid: %s, %s, %s%n",
                site.configFile(),
                count(config.networks().size(), "network"),
                count(config.hlrs().size(), "HLR"),
                count(config.links().size(), "link"));
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
