package mnpsrf.app.cli.npdb;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.cli.site.WriterTurn;
import mnpsrf.app.npdb.Logbook;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.NpdbOperations;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.app.npdb.RemoteNpdb;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.change.Missed;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.replica.ChangeLog;
import mnpsrf.npdb.store.NpdbSettings;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that goes through the running relay if there is one, and otherwise opens the data directory itself. */
abstract class Operation implements Callable<Integer> {
    /** How to open the directory when no relay runs. */
    enum Access {
        /** With no lock, and so beside another command. */
        READ,
        /** Under the writer's lock, in a directory that must exist. */
        MAINTAIN,
        WRITE,
        /** A damaged NPDB counts as none. */
        REPLACE
    }

    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    abstract Access access();

    abstract void run(NpdbOperations npdb) throws IOException, NpdbException;

    @Override
    public Integer call() throws IOException, NpdbException {
        Path data = site.dataDirectory();
        WriterTurn turn = new WriterTurn(data);
        while (true) {
            Optional<AdminClient> relay = AdminClient.find(data);
            if (relay.isPresent()) {
                run(new RemoteNpdb(relay.get()));
                return ExitCode.OK;
            }
            Logbook logbook = Logbook.ofCommand(data);
            Npdb npdb;
            try {
                npdb = open(data, logbook);
            } catch (NpdbException e) {
                // The lock's holder may be another command, or a relay that does not listen yet.
                turn.await(e);
                continue;
            }
            try (npdb) {
                NpdbService service = new NpdbService(npdb, site.configuration(), logbook);
                run(service.as(NpdbService.OWNER));
                return ExitCode.OK;
            }
        }
    }

    private Npdb open(Path data, Logbook logbook) throws NpdbException {
        NpdbSettings settings = NpdbService.settings(site.configuration(), logbook);
        if (access() == Access.MAINTAIN && !Files.isDirectory(data)) {
            throw nothingImported();
        }
        if (access() != Access.READ && site.config().replication() != null) {
            // For as long as the command runs, it is the replica.
            Npdb replica = NpdbService.open(data, site.configuration(), logbook);
            replica.log().ifPresent(ChangeLog::awaitCatchUp);
            return replica;
        }
        return switch (access()) {
            case READ -> Npdb.openReadOnly(data, settings);
            case MAINTAIN, WRITE -> Npdb.open(data, settings);
            case REPLACE -> Npdb.openForImport(data, settings);
        };
    }

    /** An untouched directory is refused: most likely it is the wrong one, and every answer would be "not ported". */
    void requireData(NpdbOperations npdb) throws IOException {
        State state = npdb.state();
        if (!state.imported() && state.position() == 0 && !site.config().npdb().allowEmpty()) {
            throw nothingImported();
        }
    }

    private CommandFailure nothingImported() {
        return new CommandFailure("nothing has been imported into " + site.dataDirectory()
                + ". Run 'srf npdb import FILE', or name another relay with --config or --data");
    }

    void print(List<Missed> missed) {
        missed.forEach(each -> out().println(Words.plain(each.describe()) + "."));
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }
}
