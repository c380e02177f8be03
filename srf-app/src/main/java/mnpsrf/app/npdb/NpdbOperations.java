package mnpsrf.app.npdb;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.Messages.Verdict;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.load.ImportResult;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.replica.MergeResult;
import org.jspecify.annotations.Nullable;

/**
 * What an operator can do to an NPDB. {@link LocalNpdb} does it, and {@link RemoteNpdb} asks a relay to, whose routes
 * call a LocalNpdb in turn. So a command is written once, and says the same either way. A request that makes no sense
 * throws {@link mnpsrf.portability.Refusal}.
 */
public interface NpdbOperations {
    int MAX_LOOKUPS = 10_000;

    State state() throws IOException;

    /** The country is that of a number with no country code; null stands for the home country. */
    NumberState lookup(String number, @Nullable String country) throws IOException;

    /** In the same order. One that cannot be looked up has an error. */
    List<NumberState> lookups(List<String> numbers, @Nullable String country) throws IOException;

    /** The same, each as its {@link NumberState#line}. */
    default List<String> lookupLines(List<String> numbers, @Nullable String country) throws IOException {
        return lookups(numbers, country).stream().map(NumberState::line).toList();
    }

    List<Entry> history(String number, @Nullable String country) throws IOException, NpdbException;

    /** Makes all the changes or none, and returns once they are durable and routing uses them. */
    Acknowledgment change(List<ChangeRequest> changes, @Nullable String key) throws IOException, NpdbException;

    /** The soonest, one at a time, since there may be half a million. */
    void scheduled(int limit, Consumer<Entry> action) throws IOException;

    Entry cancel(long id) throws IOException, NpdbException;

    /** Skipped rows go to the reporter's CSV. */
    ImportResult importSnapshot(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    DeltaResult applyDelta(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    DeltaResult assign(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    /** The differences go to the reporter's CSV. */
    ImportResult diff(FileRequest request, Reporter reporter) throws IOException, NpdbException;

    Messages.UndoResult rollback() throws IOException, NpdbException;

    /** An id of 0 means the last file that was applied. */
    Messages.UndoResult undo(long id) throws IOException, NpdbException;

    /** The latest files, oldest first. */
    List<Messages.ListedFile> files(int limit) throws IOException, NpdbException;

    /** Lets a feed go on without the delta that it waits for, or with a given sequence number. */
    Messages.Skipped skip(String feed, @Nullable Long next) throws IOException, NpdbException;

    /** Clears the alarms about changes that were missed. */
    Messages.Acknowledged acknowledge() throws IOException;

    MergeResult merge() throws IOException, NpdbException;

    State upgradeLog() throws IOException, NpdbException;

    State compact() throws IOException, NpdbException;

    /** Checks the stored files. A replica is also compared with the others, and waits longer for so many in all. */
    Verdict verify(int relays) throws IOException, NpdbException;

    void export(boolean full, OutputStream out) throws IOException;

    void backup(Path file) throws IOException, NpdbException;
}
