package mnpsrf.app.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.config.BadValueException;
import mnpsrf.config.PointCodes;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.ss7.replay.Replay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Shows what the relay would do with a capture, and where an old relay did otherwise.",
        sortOptions = false)
public final class ReplayCommand implements Callable<Integer> {
    private static final int MAX_WINDOW_SECONDS = 60;

    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "CAPTURE", description = "A pcap or pcapng file, gzipped or not.")
    Path capture;

    @Option(
            names = "--point-code",
            paramLabel = "CODE",
            split = ",",
            description = "The point codes of the relay in the capture. Default: our own.")
    List<String> pointCodes = new ArrayList<>();

    @Option(
            names = "--compare",
            description = "Lists where that relay did otherwise, and ends with status 1 if it did.")
    boolean compare;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "How long that relay may take over a message. Default: 2.")
    double window = 2;

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "The link that messages come on. Default: one that leads to their sender.")
    @Nullable
    String link;

    @Option(names = "--strict", description = "Ends with status 1 if next to nothing of the capture could be read.")
    boolean strict;

    @Option(names = "--summary", description = "Prints the counts alone.")
    boolean summary;

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Mixin
    Site site;

    @Override
    public Integer call() throws IOException, NpdbException {
        if (Double.isNaN(window) || window < 0.001 || window > MAX_WINDOW_SECONDS) {
            throw usage("--window must be from 0.001 to " + MAX_WINDOW_SECONDS + " seconds, not " + window);
        }

        Replay.Options options = new Replay.Options(
                oldPointCodes(),
                link(),
                compare ? Duration.ofMillis(Math.round(window * 1000)) : null,
                json,
                summary,
                strict);
        if (!site.config().hasSs7()) {
            throw new CommandFailure("a replay is of SS7, and the configuration has no links");
        }
        // The command's own writer would flush each of millions of lines.
        PrintWriter out =
                new PrintWriter(new BufferedWriter(command.commandLine().getOut()));
        try (Npdb npdb = Npdb.openReadOnly(site.dataDirectory(), NpdbService.settings(site.configuration()));
                NpdbReader reader = npdb.newReader()) {
            if (!npdb.hasData() && !site.config().npdb().allowEmpty()) {
                throw new CommandFailure("nothing has been imported into " + site.dataDirectory()
                        + ". Run 'srf npdb import FILE', or name another directory with --data");
            }
            Replay replay = new Replay(site.configuration(), reader, options, out);
            return replay.run(capture, warning -> warn(out, warning)) ? 0 : 1;
        } finally {
            out.flush();
        }
    }

    /** After the report, where it does not scroll away. */
    private void warn(PrintWriter report, String warning) {
        report.flush();
        command.commandLine().getErr().println("warning: " + warning);
    }

    private Set<Integer> oldPointCodes() {
        try {
            return pointCodes.stream().map(PointCodes::parse).collect(Collectors.toSet());
        } catch (BadValueException e) {
            throw usage("--point-code: " + e.getMessage());
        }
    }

    private @Nullable String link() {
        if (link == null) {
            return null;
        }
        List<String> names =
                site.config().links().stream().map(LinkConfig::name).toList();
        if (!names.contains(link)) {
            throw usage("there is no link named " + link + ". The links are: " + String.join(", ", names));
        }
        return link;
    }

    private ParameterException usage(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
