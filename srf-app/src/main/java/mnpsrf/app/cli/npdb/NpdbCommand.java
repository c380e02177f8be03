package mnpsrf.app.cli.npdb;

import java.nio.file.Path;
import mnpsrf.app.cli.CommandFailure;
import mnpsrf.app.cli.Site;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.Numbering;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The parent of the commands on the number portability database, and what they share. */
@Command(
        name = "npdb",
        description = "Load, print and query the number portability database.",
        subcommands = {ImportCommand.class, ExportCommand.class, LookupCommand.class})
public final class NpdbCommand {
    @Mixin
    Site site;

    /** What the NPDB needs to know of a configuration to read numbers and networks. */
    public static Numbering numbering(RelayConfig config) {
        return new Numbering(
                config.numbering().countryCode(),
                config.numbering().trunkPrefix(),
                config.numbering().lengths(),
                config.networks().stream().map(NpdbCommand::network).toList(),
                config.hlrs().stream().map(HlrConfig::name).toList());
    }

    private static Numbering.Network network(NetworkConfig network) {
        return new Numbering.Network(
                network.name(),
                network.routingNumber(),
                network.mcc(),
                network.mnc(),
                network.partyIds(),
                network.ranges());
    }

    /** A directory with no import is refused: most likely it is the wrong one, and every answer would be "not ported". */
    static Npdb openToRead(Path dataDirectory) throws NpdbException {
        Npdb npdb = Npdb.openReadOnly(dataDirectory);
        if (!npdb.hasData()) {
            npdb.close();
            throw new CommandFailure("nothing has been imported into " + dataDirectory
                    + ". Run 'srf npdb import FILE', or name another directory with --data");
        }
        return npdb;
    }
}
