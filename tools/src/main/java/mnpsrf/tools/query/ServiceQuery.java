package mnpsrf.tools.query;

import java.util.Objects;
import java.util.Set;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.sim.Outgoing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A test call through one of the prepaid and SMS services, and the option that only those have. */
final class ServiceQuery {

    /** Those that send a message on to an SCP or an SMSC. */
    static final Set<String> PASSING = Set.of("idp-relay", "idp-sms", "mo-sms", "sender-check");

    private static final int SSN_CAP = 146;
    private static final String TEXT = "srf query";

    @Option(
            names = "--sender",
            paramLabel = "NUMBER",
            description = "For mo-sms: the number that sends. Default: the relay's own title.")
    @Nullable
    String sender;

    /** Its node's title, for a query that is in {@link #PASSING}. */
    static String title(String name, RelayConfig config) {
        return (name.startsWith("idp")
                        ? required(config.idpRelay(), "idp-relay").titlePrefixes()
                        : required(config.moSms(), "mo-sms").titlePrefixes())
                .get(0);
    }

    static <T> T required(@Nullable T block, String name) {
        if (block == null) {
            throw new CommandFailure("the configuration has no block \"" + name + "\" (see docs/prepaid-and-sms.md)");
        }
        return block;
    }

    Outgoing.Request request(
            String name,
            RelayConfig config,
            String msisdn,
            int mapVersion,
            int capVersion,
            @Nullable Integer serviceKey) {
        String title = title(name, config);
        if (name.startsWith("idp")) {
            int key = serviceKey != null
                    ? serviceKey
                    : Objects.requireNonNull(config.idpRelay()).serviceKeys().stream()
                            .findFirst()
                            .orElse(0);
            Address scp = Address.of(title, SSN_CAP);
            return name.equals("idp-sms")
                    ? Outgoing.initialDpSms(capVersion, key, msisdn, scp)
                    : Outgoing.initialDp(capVersion, key, msisdn, false, scp);
        }
        String from = name.equals("sender-check")
                ? msisdn
                : sender != null ? sender : config.node().globalTitle();
        return Outgoing.submit(mapVersion, from, msisdn, TEXT, Address.of(title, Address.MSC));
    }
}
