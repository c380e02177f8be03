package mnpsrf.app.cli.npdb;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import mnpsrf.app.cli.CommandFailure;
import mnpsrf.app.cli.Site;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.NpdbReader;
import org.apache.commons.csv.CSVFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Print the NPDB as CSV, sorted by number.")
final class ExportCommand implements Callable<Integer> {
    private static final int BATCH_CHARS = 64 * 1024;

    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Override
    public Integer call() throws NpdbException {
        StringBuilder batch = new StringBuilder("number,network\n");
        Map<String, String> cells = new HashMap<>();
        try (Npdb npdb = NpdbCommand.openToRead(site.dataDirectory());
                NpdbReader reader = npdb.newReader()) {
            reader.enter();
            reader.forEach(port -> {
                String network = cells.computeIfAbsent(port.network(), CSVFormat.DEFAULT::format);
                batch.append(Msisdn.toString(port.msisdn()))
                        .append(',')
                        .append(network)
                        .append('\n');
                if (batch.length() >= BATCH_CHARS) {
                    print(batch);
                }
            });
        }
        print(batch);
        return ExitCode.OK;
    }

    /** An export cut short by a full disk must not look like a whole one. */
    private void print(StringBuilder batch) {
        PrintWriter out = command.commandLine().getOut();
        out.append(batch);
        batch.setLength(0);
        // System.out keeps its failures from the writer that wraps it.
        if (out.checkError() || System.out.checkError()) {
            throw new CommandFailure("the export is incomplete: standard output is closed or its disk is full");
        }
    }
}
