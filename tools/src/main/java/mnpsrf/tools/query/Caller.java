package mnpsrf.tools.query;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.Senders;
import mnpsrf.config.relay.TitleRule;
import mnpsrf.tools.jss7.Address;
import org.jspecify.annotations.Nullable;

/** Who a query claims to be. It is chosen so that the relay's answer comes back over the query's own link. */
record Caller(int pointCode, Address address) {
    static final int MAX_POINT_CODE = 16_383;

    /**
     * One of our nodes that the link reaches. A link that reaches none gets a point code that has no route, in an address
     * routed on SSN: a real node's title would draw the answer to that node.
     */
    static Caller choose(RelayConfig config, String link, @Nullable Integer pointCode, @Nullable String title) {
        Optional<TitleRule> node = config.globalTitles().stream()
                .filter(rule -> rule.origin() == Origin.OWN && rule.destination() != null)
                .filter(rule ->
                        pointCode == null ? reaches(config, link, pointCodeOf(rule)) : pointCodeOf(rule) == pointCode)
                .findFirst();
        int opc = pointCode != null ? pointCode : node.map(Caller::pointCodeOf).orElseGet(() -> unused(config));
        String ownTitle = config.node().globalTitle();
        if (title != null) {
            return new Caller(opc, Address.of(title, Address.MSC));
        }
        return new Caller(
                opc,
                node.map(rule -> Address.of(filled(rule.prefix(), ownTitle.length()), Address.MSC))
                        .orElseGet(() -> Address.of(ownTitle, Address.MSC).routedOnSsn(opc)));
    }

    private static int pointCodeOf(TitleRule rule) {
        return Objects.requireNonNull(rule.destination()).pointCode();
    }

    /** Whether a message for a node's title comes back over a link, and so reaches no real node. */
    static boolean comesBack(RelayConfig config, String link, String title) {
        return config.ruleFor(title)
                .filter(rule -> reaches(config, link, pointCodeOf(rule)))
                .isPresent();
    }

    /** One of the SMSCs that get an answer from mt-sms, unless the operator has named another. */
    static Caller ofMtSms(RelayConfig config, String link, @Nullable Integer pointCode, @Nullable String title) {
        Senders listed = ServiceQuery.required(config.mtSms(), "mt-sms").senders();
        if (pointCode != null || title != null) {
            return choose(config, link, pointCode, title);
        }
        return listed.titlePrefixes().isEmpty()
                ? choose(config, link, listed.pointCodes().get(0), null)
                : choose(
                        config,
                        link,
                        null,
                        filled(
                                listed.titlePrefixes().get(0),
                                config.node().globalTitle().length()));
    }

    private static boolean reaches(RelayConfig config, String link, int pointCode) {
        List<String> links = config.routes().stream()
                .filter(route -> route.pointCodes().contains(pointCode))
                .flatMap(route -> route.via().stream())
                .distinct()
                .toList();
        return links.equals(List.of(link));
    }

    private static int unused(RelayConfig config) {
        Set<Integer> taken = new HashSet<>(Set.of(config.node().pointCode()));
        config.routes().forEach(route -> taken.addAll(route.pointCodes()));
        config.links().stream()
                .map(LinkConfig::pointCode)
                .filter(Objects::nonNull)
                .forEach(taken::add);
        return IntStream.iterate(MAX_POINT_CODE, code -> code > 0, code -> code - 1)
                .filter(code -> !taken.contains(code))
                .findFirst()
                .orElseThrow(() -> new CommandFailure("every point code has a route; choose one with --point-code"));
    }

    private static String filled(String prefix, int length) {
        return prefix + "9".repeat(Math.max(0, length - prefix.length()));
    }
}
