package mnpsrf.config.relay;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mnpsrf.config.events.EventsConfig;
import mnpsrf.config.relay.ip.EnumConfig;
import mnpsrf.config.relay.ip.MnpfConfig;
import mnpsrf.config.relay.ip.SipConfig;
import mnpsrf.config.snmp.SnmpConfig;
import org.jspecify.annotations.Nullable;

/** The whole of relay.yaml. Every name in it refers to something that exists, and in a relay with links every point code has a route. */
public record RelayConfig(
        Node node,
        List<CountryConfig> countries,
        List<LinkConfig> links,
        List<RouteConfig> routes,
        List<NetworkConfig> networks,
        List<HlrConfig> hlrs,
        List<TitleRule> globalTitles,
        @Nullable InConfig in,
        SmsConfig sms,
        PrivacyConfig privacy,
        HigherLevelConfig higherLevelRelay,
        @Nullable IdpRelayConfig idpRelay,
        @Nullable MoSmsConfig moSms,
        @Nullable MtSmsConfig mtSms,
        @Nullable EnumConfig enumServer,
        @Nullable SipConfig sip,
        @Nullable DiameterConfig diameter,
        @Nullable MnpfConfig mnpf,
        SnmpConfig snmp,
        @Nullable EventsConfig events,
        Npdb npdb,
        List<FeedConfig> feeds,
        @Nullable ReplicationConfig replication,
        Admin admin) {
    /** A relay with no links has no routes, and its point code and title may be 0 and "". */
    public boolean hasSs7() {
        return !links.isEmpty();
    }

    /** The title rule with the longest prefix that gives a title a destination. */
    public Optional<TitleRule> ruleFor(String title) {
        return globalTitles.stream()
                .filter(rule -> rule.destination() != null && title.startsWith(rule.prefix()))
                .max(Comparator.comparingInt(rule -> rule.prefix().length()));
    }

    /** The home country, which is the first of the countries. */
    public CountryConfig home() {
        return countries.get(0);
    }

    public CountryConfig country(String name) {
        return countries.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** This relay, and the aliases that it shares with its mate. With no shards, the I/O thread drains the ring itself. */
    public record Node(
            List<String> networks,
            int pointCode,
            String globalTitle,
            @Nullable Integer aliasPointCode,
            @Nullable String aliasGlobalTitle,
            int shards,
            @Nullable Integer ioCpu) {
        /** The network that is meant where one must be. A hub's is "". */
        public String network() {
            return networks.isEmpty() ? "" : networks.get(0);
        }
    }

    /** The two prefixes may be empty. Lengths are of international numbers; none means any. */
    public record Numbering(
            String countryCode,
            String trunkPrefix,
            String internationalPrefix,
            List<Integer> lengths,
            List<String> notPortable,
            List<RangeFile> rangeFiles,
            List<LookupAs> lookupAs,
            ExtraDigits extraDigits,
            UnknownNature unknownNature) {}

    /** Numbers that start with a prefix are looked up with other digits in its place. A length of 0 means any. */
    public record LookupAs(String prefix, int length, String as) {}

    /** Whether digits beyond a number's length count in the lookup. */
    public enum ExtraDigits {
        KEEP,
        IGNORE
    }

    /** How digits of unknown nature are read, if they have neither the international nor the trunk prefix. */
    public enum UnknownNature {
        INTERNATIONAL,
        NATIONAL,
        /** National, if that gives a number of one of the lengths. */
        BY_LENGTH
    }

    /**
     * How subscribers' messages are routed.
     *
     * @param callTranslationType if set, only a message that has it can be call-related
     * @param subscriberSsns subsystem 0 also stands for an address that has none
     * @param udtHopCounter that of the XUDT into which a UDT for another network is turned; 0 leaves it a UDT
     * @param addressesRangeHolder whether a number with no record leaves with its range holder's routing number (B.2.2)
     */
    public record Routing(
            Convention convention,
            Convention callConvention,
            @Nullable Integer callTranslationType,
            NumberForm calledAddress,
            Set<Operation> numberFromArgument,
            List<Integer> subscriberSsns,
            int udtHopCounter,
            OnMismatch onMismatch,
            boolean addressesRangeHolder) {}

    /** What becomes of a message that is not call-related, and has our routing number with a number that we do not serve. */
    public enum OnMismatch {
        REFUSE,
        RELAY
    }

    /** A snapshot that removes more than the given percentage of the records needs force. */
    public record Npdb(boolean allowEmpty, Duration historyRetention, int maxRemovalPercent) {}

    public record Admin(InetSocketAddress listen, @Nullable Tls tls) {}

    /** PEM files: the certificate with its chain, and its private key. */
    public record Tls(Path certificate, Path key) {}
}
