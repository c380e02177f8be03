package mnpsrf.config.relay.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mnpsrf.config.Section;
import mnpsrf.config.events.EventsConfig;
import mnpsrf.config.relay.CountryConfig;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.FeedConfig;
import mnpsrf.config.relay.HigherLevelConfig;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NplrConfig;
import mnpsrf.config.relay.PrivacyConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ReplicationConfig;
import mnpsrf.config.relay.RouteConfig;
import mnpsrf.config.relay.SmsConfig;
import mnpsrf.config.relay.TitleRule;
import mnpsrf.config.relay.ip.EnumConfig;
import mnpsrf.config.relay.ip.MnpfConfig;
import mnpsrf.config.relay.ip.SipConfig;
import mnpsrf.config.snmp.SnmpConfig;
import org.jspecify.annotations.Nullable;

/** The file as it was read, before its parts are checked against each other. */
record UncheckedConfig(
        Section top,
        Block<RelayConfig.Node> node,
        List<Country> countries,
        List<Block<LinkConfig>> links,
        List<Block<RouteConfig>> routes,
        List<Block<NetworkConfig>> networks,
        List<Block<HlrConfig>> hlrs,
        List<Block<TitleRule>> rules,

        Services services,
        @Nullable EnumConfig enumServer,
        @Nullable SipConfig sip,
        @Nullable DiameterConfig diameter,
        @Nullable MnpfConfig mnpf,
        SnmpConfig snmp,
        @Nullable EventsConfig events,
        RelayConfig.Npdb npdb,
        List<Block<FeedConfig>> feeds,
        @Nullable ReplicationConfig replication,
        Block<RelayConfig.Admin> admin) {

    /** One country's blocks, and the section that holds them. */
    record Country(
            String name,
            Section section,
            Block<RelayConfig.Numbering> numbering,
            Block<RelayConfig.Routing> routing,
            Block<NplrConfig> nplr) {
        CountryConfig config() {
            return new CountryConfig(name, numbering.value(), routing.value(), nplr.value());
        }

        String code() {
            return numbering.value().countryCode();
        }

        List<Integer> lengths() {
            return numbering.value().lengths();
        }
    }

    /** The optional blocks. */
    record Services(
            Block<Optional<InConfig>> in,
            Block<SmsConfig> sms,
            List<Block<SmsConfig.Deliverer>> deliverers,
            List<Block<SmsConfig.Client>> clients,
            Block<PrivacyConfig> privacy,
            HigherLevelConfig higherLevelRelay,
            @Nullable IdpRelayConfig idpRelay,
            @Nullable MoSmsConfig moSms,
            @Nullable MtSmsConfig mtSms) {}

    RelayConfig config() {
        return new RelayConfig(
                node.value(),
                countries.stream().map(Country::config).toList(),
                values(links),
                values(routes),
                values(networks),
                values(hlrs),
                values(rules),
                services.in().value().orElse(null),
                services.sms().value(),
                services.privacy().value(),
                services.higherLevelRelay(),
                services.idpRelay(),
                services.moSms(),
                services.mtSms(),
                enumServer,
                sip,
                diameter,
                mnpf,
                snmp,
                events,
                npdb,
                values(feeds),
                replication,
                admin.value());
    }

    boolean hasSs7() {
        return BlockReaders.hasSs7(top);
    }

    Country home() {
        return countries.get(0);
    }

    List<Block<NetworkConfig>> networksIn(Country country) {
        return networks.stream()
                .filter(network -> network.value().country().equals(country.name()))
                .toList();
    }

    List<String> networkNames() {
        return networks.stream().map(network -> network.value().name()).toList();
    }

    /** Whether node.network names only networks that exist, so that it is known which are ours. */
    boolean knowsOwnNetworks() {
        return node.valid("network")
                && Set.copyOf(networkNames()).containsAll(node.value().networks());
    }

    Set<String> ownNetworks() {
        return networks.stream()
                .map(Block::value)
                .filter(NetworkConfig::isOurs)
                .map(NetworkConfig::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Those that state a destination, and do not have their host's. */
    List<Block<NetworkConfig>> networksWithDestination() {
        return networks.stream()
                .filter(network ->
                        !network.value().isOurs() && network.section().has("point-code"))
                .toList();
    }

    Optional<Block<PrivacyConfig.SmsRouter>> smsRouter() {
        Block<PrivacyConfig> privacy = services.privacy();
        return Optional.ofNullable(privacy.value().smsRouter())
                .map(router -> new Block<>(router, privacy.section().section("sms-router")));
    }

    static <T> List<T> values(List<Block<T>> blocks) {
        return blocks.stream().map(Block::value).toList();
    }
}
