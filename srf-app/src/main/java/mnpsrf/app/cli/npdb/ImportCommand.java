package mnpsrf.app.cli.npdb;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import mnpsrf.app.cli.Site;
import mnpsrf.npdb.ImportResult;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.Numbering;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Replace the NPDB with a file of ported numbers, all or nothing.")
final class ImportCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Parameters(paramLabel = "FILE", description = "CSV with the columns number and network.")
    Path file;

    @Override
    public Integer call() throws NpdbException {
        Numbering numbering = NpdbCommand.numbering(site.config());
        try (Npdb npdb = Npdb.openForImport(site.dataDirectory())) {
            command.commandLine().getOut().println(summary(npdb.importFile(file, numbering)));
        }
        return ExitCode.OK;
    }

    private static String summary(ImportResult result) {
        String text = "Imported " + count(result.imported(), "ported number");
        if (result.notPorted() > 0) {
            text += "; left out " + count(result.notPorted(), "number") + " that the range holder serves";
        }
        if (result.repeated() > 0) {
            text += "; left out " + count(result.repeated(), "repeated row");
        }
        return text + ".";
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
