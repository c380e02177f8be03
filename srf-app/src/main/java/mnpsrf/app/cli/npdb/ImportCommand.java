package mnpsrf.app.cli.npdb;

import static mnpsrf.app.cli.npdb.Words.count;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.app.cli.CommandFailure;
import mnpsrf.app.npdb.FileRequest;
import mnpsrf.app.npdb.NpdbOperations;
import mnpsrf.npdb.ImportResult;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.change.DeltaResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "import", description = "Replaces the NPDB with a snapshot, or applies a delta: all or nothing.")
final class ImportCommand extends FileOperation {
    @Option(names = "--delta", description = "The file holds changes, with an action column of set or delete.")
    boolean delta;

    @Option(names = "--dry-run", description = "Checks the file and counts, but changes nothing.")
    boolean dryRun;

    @Option(names = "--force", description = "Allows a snapshot to remove more than npdb.max-removal-percent.")
    boolean force;

    @Option(
            names = "--skip-bad-rows",
            paramLabel = "FILE",
            description = "Goes on despite bad rows, and writes them here with the reasons.")
    @Nullable
    Path skipped;

    @Override
    Access access() {
        if (delta) {
            return Access.WRITE;
        }
        return dryRun ? Access.READ : Access.REPLACE;
    }

    @Override
    void run(NpdbOperations npdb) throws IOException, NpdbException {
        FileRequest request = request(dryRun, force, skipped != null);
        String summary;
        try (Writer report = report(request);
                ProgressLine progress =
                        new ProgressLine(err(), text -> report.append(text).flush())) {
            summary = delta
                    ? summary(npdb.applyDelta(request, progress))
                    : summary(npdb.importSnapshot(request, progress));
        }
        out().println(summary);
    }

    private Writer report(FileRequest request) throws IOException {
        if (skipped == null) {
            return Writer.nullWriter();
        }
        if (Files.exists(skipped)
                && (Files.isSameFile(skipped, request.file())
                        || (mapping != null && Files.isSameFile(skipped, mapping)))) {
            throw new CommandFailure("the skipped rows would overwrite " + skipped + "; name another file");
        }
        return Files.newBufferedWriter(skipped);
    }

    private String summary(ImportResult result) {
        String text = (dryRun ? "Would import " : "Imported ") + count(result.imported(), "ported number") + ": "
                + Words.counts(result.counts());
        if (result.scheduled() > 0) {
            text += "; scheduled " + count(result.scheduled(), "row");
        }
        if (result.notPorted() > 0) {
            text += "; left out " + count(result.notPorted(), "number") + " that the range holder serves";
        }
        if (result.repeated() > 0) {
            text += "; left out " + count(result.repeated(), "repeated row");
        }
        return text + skipped(result.skipped()) + "."
                + (dryRun && result.needsForce() && !force ? " It removes so many that it needs --force." : "");
    }

    private String summary(DeltaResult result) {
        return (dryRun ? "Would apply " : "Applied ")
                + count(result.applied(), "change")
                + (result.scheduled() > 0 ? "; scheduled " + count(result.scheduled(), "change") : "")
                + (result.outdated() > 0 ? "; left out " + count(result.outdated(), "outdated change") : "")
                + skipped(result.skipped())
                + ".";
    }

    private String skipped(long rows) {
        return rows > 0 ? "; skipped " + count(rows, "bad row") + ", listed in " + skipped : "";
    }
}
