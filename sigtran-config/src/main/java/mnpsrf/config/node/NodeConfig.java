package mnpsrf.config.node;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked messaging-node.yaml. docs/messaging-node.md describes each key. */
public record NodeConfig(
        String partyId,
        Map<String, OtherParty> otherParties,
        InetSocketAddress listen,
        @Nullable InetSocketAddress legacyListen,
        Admin admin,
        @Nullable Proxy proxy,
        Certificates certificates,
        Timers timers,
        Limits limits,
        Duration retention,
        @Nullable Path dtd,
        Map<String, Partner> partners,
        @Nullable Npdb npdb) {

    public boolean hasLegacyPartner() {
        return partners.values().stream().anyMatch(Partner::legacy);
    }

    public boolean isOurs(String party) {
        return partyId.equals(party) || otherParties.containsKey(party);
    }

    /** A further id of ours. With no signing identity of its own, it signs as the first does. */
    public record OtherParty(String partyId, @Nullable KeyFiles signingIdentity) {}

    public record KeyFiles(Path key, Path chain) {}

    /** With no key files, the API is plain HTTP. */
    public record Admin(InetSocketAddress listen, @Nullable KeyFiles tls) {}

    /** An HTTP proxy for partners and CRLs. */
    public record Proxy(URI url, @Nullable Login login) {}

    public record Login(String user, Path passwordFile) {}

    public record Certificates(
            KeyFiles identity,
            @Nullable KeyFiles signingIdentity,
            @Nullable KeyFiles legacyIdentity,
            List<Path> trustedCas,
            Duration expiryWarning,
            Crls crls) {}

    /** A source is a file: or an http(s): URI. */
    public record Crls(List<URI> sources, Duration refresh, WhenStale whenStale, boolean direct) {}

    public enum WhenStale {
        ACCEPT,
        REFUSE
    }

    public record Timers(Duration timeoutToRetry, int maxRetry, Duration heartbeatInterval) {}

    public record Limits(int messageBytes, int connections, Duration requestTime, int queue) {}

    public enum Profile {
        MODERN,
        G573_2009
    }

    /** Another carrier. It knows us by ourPartyIds, which is never empty. */
    public record Partner(
            String partyId,
            List<String> ourPartyIds,
            URI url,
            List<Subject> subjects,
            List<Subject> tlsSubjects,
            Profile profile,
            ZoneId timeZone,
            boolean direct) {
        public boolean legacy() {
            return profile == Profile.G573_2009;
        }

        /** The id that a header names if this partner knows us by it, and otherwise the first that it knows. */
        public String ourPartyIdFor(String named) {
            return ourPartyIds.contains(named) ? named : ourPartyIds.get(0);
        }
    }

    public record Npdb(
            URI url,
            Path tokenFile,
            @Nullable Path caFile,
            @Nullable String country,
            List<Rule> rules) {}

    public enum Action {
        PORT,
        DELETE
    }

    /** With no senders, the rule is for all. The number and the party id are paths into the message. */
    public record Rule(
            String messageType,
            List<String> senders,
            List<Condition> conditions,
            Action action,
            String number,
            @Nullable String partyId) {}

    public record Condition(String field, List<String> values) {}
}
