package mnpsrf.node.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.Stream;
import mnpsrf.config.BadValueException;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import mnpsrf.node.store.DataDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "token", description = "Manages the tokens of the node's API. A running node follows at once.")
final class TokenCommand {
    @ParentCommand
    NodeCommand parent;

    @Spec
    CommandSpec spec;

    @Command(name = "create", description = "Prints a new token, which cannot be shown again.")
    void create(
            @Parameters(paramLabel = "NAME", description = "Who uses it. Each message that it submits shows this.")
                    String name,
            @Option(
                            names = "--rights",
                            paramLabel = "read|write",
                            defaultValue = "read",
                            description = "Write includes read. Default: read.")
                    String rights,
            @Option(
                            names = "--expires",
                            paramLabel = "TIME",
                            description = "How long it works, such as 30d. Default: for ever.")
                    @Nullable
                    String expires)
            throws IOException, ConfigException {
        Rights granted = Stream.of(Rights.READ, Rights.WRITE)
                .filter(each -> each.label().equalsIgnoreCase(rights))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(), "--rights takes read or write, not " + Problem.quote(rights)));
        Duration life;
        try {
            life = expires == null ? null : TokenFile.LIFE.parse(expires);
        } catch (BadValueException e) {
            throw new ParameterException(spec.commandLine(), "--expires: " + e.getMessage(), e);
        }
        parent.out().println(tokens().create(name, granted, life));
    }

    @Command(name = "list", description = "Prints each token's name, rights, time of creation and any expiry.")
    void list() throws IOException, ConfigException {
        tokens().list().forEach(token -> parent.out().println(token.describe()));
    }

    @Command(name = "revoke", description = "Ends a token.")
    void revoke(@Parameters(paramLabel = "NAME") String name) throws IOException, ConfigException {
        tokens().revoke(name);
        parent.out().println("Revoked " + name + ".");
    }

    /** The directory is left for the node to make: one made under sudo would shut the node's own user out. */
    private TokenFile tokens() throws IOException, ConfigException {
        DataDirectory directory = parent.site.nodeDirectory();
        if (!Files.isDirectory(directory.path())) {
            throw new IOException("no node has run on " + directory.path() + ". Start it once with: srf node run");
        }
        return directory.tokens();
    }
}
