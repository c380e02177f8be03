package mnpsrf.app.status;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import mnpsrf.config.relay.CountryConfig;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.portability.status.Alarm;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.portability.status.NetworkPairs;
import mnpsrf.portability.status.Status;
import mnpsrf.provisioning.feed.FeedState;
import mnpsrf.ss7.links.LinkReport;
import org.jspecify.annotations.Nullable;

/** The whole relay at one moment, for srf status and the console. Counts are since the start. One with no links has no point code. */
public record Summary(
        String version,
        String network,
        @Nullable Integer pointCode,
        boolean healthy,
        boolean ready,
        String started,
        double uptimeSeconds,
        List<LinkReport.LinkState> links,
        List<LinkReport.RouteState> routes,
        List<ListenerState> listeners,
        List<MessageCount> messages,
        List<UnservedCount> unserved,
        NpdbSummary npdb,
        List<FeedState> feeds,
        List<Alarm> alarms,
        List<String> networks,
        List<String> hlrs,
        List<String> ownNetworks,
        List<CountrySummary> countries,
        List<LookupCount> lookups,
        List<NetworkPairs.PairCount> betweenNetworks) {

    static final String VERSION =
            Objects.requireNonNullElse(Summary.class.getPackage().getImplementationVersion(), "unknown");

    public record MessageCount(
            String operation, @JsonProperty("class") String numberClass, String outcome, long count) {}

    /** The routing numbers are those of the networks that have several. */
    public record CountrySummary(
            String name, String code, List<String> networks, Map<String, List<String>> routingNumbers) {
        static CountrySummary of(CountryConfig country, List<NetworkConfig> networks) {
            return new CountrySummary(
                    country.name(),
                    country.numbering().countryCode(),
                    networks.stream().map(NetworkConfig::name).toList(),
                    networks.stream()
                            .filter(network -> network.routingNumbers().size() > 1)
                            .collect(Collectors.toMap(NetworkConfig::name, NetworkConfig::routingNumbers)));
        }
    }

    /** The network is absent where it is not one of ours. */
    public record LookupCount(String country, @Nullable String ownNetwork, String outcome, long count) {}

    public record UnservedCount(String reason, String description, long count) {}

    /** A time is absent if it is not known. */
    public record NpdbSummary(
            long records,
            int scheduled,
            @Nullable String lastImport,
            @Nullable String lastChange) {}

    static Summary of(Monitored relay) {
        RuntimeMXBean process = ManagementFactory.getRuntimeMXBean();
        RelayConfig config = relay.config();
        LinkReport links = relay.links();
        NpdbStatus store = relay.npdbStatus();
        Status status = relay.status();
        Map<String, List<NetworkConfig>> byCountry =
                config.networks().stream().collect(Collectors.groupingBy(NetworkConfig::country));
        return new Summary(
                VERSION,
                config.node().network(),
                config.hasSs7() ? config.node().pointCode() : null,
                relay.isHealthy(),
                relay.isReady(),
                Instant.ofEpochMilli(process.getStartTime()).toString(),
                (double) process.getUptime() / 1000,
                links.links(),
                links.routes(),
                status.listeners(),
                status.messages().stream()
                        .map(each -> new MessageCount(
                                each.operation(),
                                each.numberClass(),
                                each.outcome().label(),
                                each.count()))
                        .toList(),
                status.reasons().stream()
                        .filter(each -> each.count() > 0)
                        .map(each -> new UnservedCount(
                                each.reason().label(), each.reason().description(), each.count()))
                        .toList(),
                new NpdbSummary(
                        relay.npdbSize(), store.scheduled(), time(store.importedMillis()), time(store.changedMillis())),
                relay.feeds(),
                status.alarms(),
                config.networks().stream().map(NetworkConfig::name).toList(),
                config.hlrs().stream().map(HlrConfig::name).toList(),
                config.networks().stream()
                        .filter(NetworkConfig::isOurs)
                        .map(NetworkConfig::name)
                        .toList(),
                config.countries().stream()
                        .map(country -> CountrySummary.of(country, byCountry.getOrDefault(country.name(), List.of())))
                        .toList(),
                status.lookups().stream()
                        .map(each -> new LookupCount(
                                each.country(),
                                each.network().isEmpty() ? null : each.network(),
                                each.outcome().label(),
                                each.count()))
                        .toList(),
                status.betweenNetworks());
    }

    private static @Nullable String time(long millis) {
        return millis == 0 ? null : Instant.ofEpochMilli(millis).toString();
    }
}
