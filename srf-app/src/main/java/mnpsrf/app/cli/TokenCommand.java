package mnpsrf.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.config.BadValueException;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "token", description = "Manages the API's tokens. A running relay follows at once.")
final class TokenCommand {
    @Spec
    CommandSpec command;

    @Command(name = "create", description = "Prints a new token, which cannot be shown again.")
    void create(
            @Mixin Site site,
            @Parameters(paramLabel = "NAME", description = "Who uses it. The history shows this with each change.")
                    String name,
            @Option(
                            names = "--rights",
                            paramLabel = "read|write|support",
                            defaultValue = "read",
                            description =
                                    "Write includes read. Support may look up, explain and trace single numbers. Default: read.")
                    Rights rights,
            @Option(
                            names = "--expires",
                            paramLabel = "TIME",
                            description = "How long it works, such as 30d. Default: for ever.")
                    @Nullable
                    String expires)
            throws IOException {
        Duration life;
        try {
            life = expires == null ? null : TokenFile.LIFE.parse(expires);
        } catch (BadValueException e) {
            throw new ParameterException(command.commandLine(), "--expires: " + e.getMessage(), e);
        }
        out().println(new TokenFile(site.dataDirectory()).create(name, rights, life));
        AuditLog.ofCommand(site.dataDirectory())
                .record(
                        NpdbService.OWNER,
                        "create-token",
                        Map.of(
                                "name",
                                name,
                                "rights",
                                rights.label(),
                                "expires",
                                Objects.requireNonNullElse(expires, "never")));
    }

    @Command(name = "list", description = "Prints each token's name, rights, time of creation and any expiry.")
    void list(@Mixin Site site) throws IOException {
        for (TokenFile.Token token : new TokenFile(site.dataDirectory()).list()) {
            out().println(token.describe());
        }
    }

    @Command(name = "revoke", description = "Ends a token.")
    void revoke(@Mixin Site site, @Parameters(paramLabel = "NAME") String name) throws IOException {
        new TokenFile(site.dataDirectory()).revoke(name);
        AuditLog.ofCommand(site.dataDirectory()).record(NpdbService.OWNER, "revoke-token", Map.of("name", name));
        out().println("Revoked " + name + ".");
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }
}
