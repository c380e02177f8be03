package mnpsrf.app.cli.npdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.cli.site.WriterTurn;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "restore", description = "Makes a backup the NPDB of a data directory. Its relay must be stopped.")
final class RestoreCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Parameters(paramLabel = "FILE", description = "What 'srf npdb backup' wrote.")
    Path file;

    @Option(names = "--force", description = "Replaces an NPDB that is already there.")
    boolean force;

    @Override
    public Integer call() throws IOException, NpdbException {
        Path data = site.dataDirectory();
        WriterTurn turn = new WriterTurn(data);
        while (AdminClient.find(data).isEmpty()) {
            try {
                Npdb.restore(file, data, force);
                AuditLog.ofCommand(data).record(NpdbService.OWNER, "restore", Map.of("file", file.toString()));
                command.commandLine().getOut().println("Restored " + data + " from " + file + ".");
                return ExitCode.OK;
            } catch (NpdbException e) {
                turn.await(e);
            }
        }
        throw new CommandFailure("a relay runs on " + data + ", and a restore replaces the history too. Stop the"
                + " relay first. To keep it running, restore into another directory, and import what"
                + " 'srf npdb export --full' prints there.");
    }
}
