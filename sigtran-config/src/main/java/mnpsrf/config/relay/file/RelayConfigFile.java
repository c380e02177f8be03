package mnpsrf.config.relay.file;

import java.nio.file.Path;
import java.util.List;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.Settings;
import mnpsrf.config.YamlFile;
import mnpsrf.config.relay.RelayConfig;

/** Reads and checks relay.yaml. */
public final class RelayConfigFile {

    /** A usable configuration, and what looks unwise in it, in line order. */
    public record Loaded(RelayConfig config, List<Problem> warnings, Settings settings) {}

    private RelayConfigFile() {}

    public static Loaded load(Path path) throws ConfigException {
        return read(YamlFile.load(path));
    }

    public static Loaded parse(String fileName, String yaml) throws ConfigException {
        return read(YamlFile.parse(fileName, yaml));
    }

    static Loaded read(YamlFile file) throws ConfigException {
        UncheckedConfig draft = file.read(BlockReaders::read);
        LinkChecks.check(draft);
        ListenerChecks.check(draft);
        CountryChecks.check(draft);
        if (draft.hasSs7()) {
            RouteChecks.check(draft);
        }
        NetworkChecks.check(draft);
        HlrChecks.check(draft);
        RangeChecks.check(draft);
        RoutingNumberChecks.check(draft);
        ServiceChecks.check(draft);
        DiameterReader.check(draft);
        if (draft.hasSs7()) {
            LoopChecks.check(draft);
            ConventionChecks.check(draft);
        }
        FeedChecks.check(draft);
        return new Loaded(draft.config(), file.finish(), file.settings());
    }
}
