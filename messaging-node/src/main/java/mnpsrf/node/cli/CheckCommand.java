package mnpsrf.node.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.concurrent.Callable;
import mnpsrf.config.ConfigException;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfigFile;
import mnpsrf.node.context.Setup;
import mnpsrf.node.pki.CrlFetcher;
import mnpsrf.node.status.NodeClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description = "Checks a configuration, and the keys, certificates and other files that it names.")
final class CheckCommand implements Callable<Integer> {
    @ParentCommand
    NodeCommand parent;

    @Override
    public Integer call() throws IOException, ConfigException {
        Path file = parent.site.configFile();
        NodeConfigFile.Loaded loaded = NodeConfigFile.load(file);
        loaded.warnings().forEach(CheckCommand::warn);
        requireKey(parent.site);
        NodeConfig config = loaded.config();
        Setup setup = Setup.load(config, NodeClock.SYSTEM);
        setup.certificates()
                .forEach(each -> setup.expiryWarning(each, Instant.now()).ifPresent(CheckCommand::warn));
        for (URI source : config.certificates().crls().sources()) {
            try {
                if (CrlFetcher.isFile(source)) {
                    setup.credentials().revocations().offer(source, CrlFetcher.read(Path.of(source)));
                }
            } catch (GeneralSecurityException e) {
                throw new IOException(Path.of(source) + " is not a usable CRL: " + e.getMessage(), e);
            }
        }
        setup.credentials().revocations().stale().forEach((source, why) -> {
            if (CrlFetcher.isFile(source)) {
                warn(why);
            }
        });
        setup.dtdWarning().ifPresent(CheckCommand::warn);
        if (config.npdb() != null && !Files.isReadable(config.npdb().tokenFile())) {
            warn(config.npdb().tokenFile() + " cannot be read yet. Changes will wait for it.");
        }
        parent.out()
                .printf(
                        "%s is valid: node %s, with partners %s%n",
                        file,
                        config.partyId(),
                        String.join(", ", config.partners().keySet()));
        return 0;
    }

    /** The first thing that a new user lacks. */
    static void requireKey(Main site) throws IOException {
        try {
            Path key = NodeConfigFile.load(site.configFile())
                    .config()
                    .certificates()
                    .identity()
                    .key();
            if (Files.notExists(key)) {
                throw new IOException(key + " does not exist. For a trial, make keys with: srf node init-test-pki");
            }
        } catch (ConfigException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void warn(Object warning) {
        System.err.println("warning: " + warning);
    }
}
