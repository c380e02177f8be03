package mnpsrf.app.npdb;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.Messages.Verdict;
import mnpsrf.npdb.ImportResult;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import org.jspecify.annotations.Nullable;

/**
 * What an operator can do to an NPDB. {@link LocalNpdb} does it, and {@link RemoteNpdb} asks a relay to, whose routes
 * call a LocalNpdb in turn. So a command is written once, and says the same either way. A request that makes no sense
 * throws {@link mnpsrf.app.admin.ApiException}.
 */
public interface NpdbOperations {
    State state() throws IOException;

    NumberState lookup(String number) throws IOException;

    List<Entry> history(String number) throws IOException, NpdbException;

    /** Makes all the changes or none, and returns once they are durable and routing uses them. */
    Acknowledgment change(List<ChangeRequest> changes, @Nullable String key) throws IOException, NpdbException;

    List<Entry> scheduled() throws IOException;

    Entry cancel(long id) throws IOException, NpdbException;

    /** Skipped rows go to the reporter's CSV. */
    ImportResult importSnapshot(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    DeltaResult applyDelta(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    /** The differences go to the reporter's CSV. */
    ImportResult diff(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    Counts rollback() throws IOException, NpdbException;

    State compact() throws IOException, NpdbException;

    /** Checks the stored files. A replica is also compared with the others, and waits longer for so many in all. */
    Verdict verify(int relays) throws IOException, NpdbException;

    void export(boolean full, OutputStream out) throws IOException;

    void backup(Path file) throws IOException, NpdbException;
}
