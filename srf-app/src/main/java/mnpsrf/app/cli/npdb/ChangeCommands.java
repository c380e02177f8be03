package mnpsrf.app.cli.npdb;

import java.io.IOException;
import java.util.List;
import mnpsrf.app.cli.CommandFailure;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.NpdbOperations;
import mnpsrf.npdb.NpdbException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change one number or block. */
final class ChangeCommands {
    private ChangeCommands() {}

    abstract static class OneChange extends Operation {
        @Parameters(index = "0", paramLabel = "NUMBER", description = "In international or national form.")
        String number;

        @Option(names = "--last", paramLabel = "NUMBER", description = "Changes the whole block up to this number.")
        @Nullable
        String last;

        @Option(
                names = "--effective",
                paramLabel = "TIME",
                description = "Such as 2027-03-01T02:00:00+11:00. A future time schedules the change.")
        @Nullable
        String effective;

        @Option(names = "--source", paramLabel = "TEXT", description = "For the history, such as a ticket's number.")
        @Nullable
        String source;

        @Option(names = "--key", paramLabel = "KEY", description = "A repeat with the same key changes nothing.")
        @Nullable
        String key;

        abstract ChangeRequest request();

        @Override
        Access access() {
            return Access.WRITE;
        }

        @Override
        void run(NpdbOperations npdb) throws IOException, NpdbException {
            Entry entry = npdb.change(List.of(request()), key).changes().get(0);
            switch (entry.outcome()) {
                case "outdated" ->
                    throw new CommandFailure(Words.change(entry) + " is outdated: the present record is newer");
                case "scheduled" -> out().println("Scheduled with id " + entry.id() + ": " + Words.change(entry));
                default -> out().println("Applied: " + Words.change(entry));
            }
            if (!npdb.state().imported() && !site.config().npdb().allowEmpty()) {
                err().println("warning: nothing has been imported into " + site.dataDirectory()
                        + ", so a relay there carries no traffic");
            }
        }
    }

    @Command(name = "set", description = "Ports a number or a block to a network.")
    static final class Set extends OneChange {
        @Parameters(index = "1", paramLabel = "NETWORK", description = "Its name in the configuration.")
        String network;

        @Option(names = "--hlr", paramLabel = "HLR", description = "Which of our HLRs serves it. Default: by range.")
        @Nullable
        String hlr;

        @Override
        ChangeRequest request() {
            return new ChangeRequest("set", number, last, network, null, hlr, effective, source);
        }
    }

    @Command(name = "delete", description = "Gives a number or a block back to its range holder.")
    static final class Delete extends OneChange {
        @Override
        ChangeRequest request() {
            return new ChangeRequest("delete", number, last, null, null, null, effective, source);
        }
    }

    @Command(name = "cancel", description = "Cancels a scheduled change.")
    static final class Cancel extends Operation {
        @Parameters(paramLabel = "ID", description = "As 'srf npdb scheduled' prints it.")
        long id;

        @Override
        Access access() {
            return Access.MAINTAIN;
        }

        @Override
        void run(NpdbOperations npdb) throws IOException, NpdbException {
            out().println("Cancelled: " + Words.change(npdb.cancel(id)));
        }
    }
}
