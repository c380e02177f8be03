package mnpsrf.tools.demo;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A way to set up the three networks, and the flows that it must give.
 *
 * @param common configuration that all relays have
 * @param own and that of single relays
 */
record Country(String heading, String common, Map<Node, String> own, List<Flow> flows) {
    static final List<Node> RELAYS = List.of(Node.ALPHA_RELAY, Node.BRAVO_RELAY, Node.CHARLIE_RELAY);
    static final int LINK_PORT = 2905;
    static final int ROUTING_CONTEXT = 20;

    /** The records of every relay's NPDB. */
    static final Map<String, String> PORTED = Map.of(
            "61401000001", "bravo",
            "61421000001", "alpha",
            "61421000002", "charlie",
            "61441000001", "alpha",
            "61441000002", "bravo");

    /** A port that alpha alone has heard of. */
    static final Map<String, String> DISPUTED = Map.of("61401000003", "bravo");

    private static final int DELTA = 402;
    private static final String TEMPLATE = """
            node: {network: %s, point-code: %d, global-title: "%s"}
            numbering: {country-code: "61", trunk-prefix: "0"}
            links:
              - name: stp
                listen: 127.0.0.1:%d
                routing-context: %d
            routes:
              - {point-codes: %s, via: [stp]}
              - {point-codes: [%d], via: [stp]}
            networks:
              alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140"]%s}
              bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142"]%s}
              charlie: {routing-number: "1403", mcc: "001", mnc: "03", ranges: ["6144"]%s}
              delta: {routing-number: "1404", mcc: "001", mnc: "04", ranges: ["6145"], point-code: %d}
            hlrs:
              hlr: {global-title: "%s", point-code: %d}
            global-titles:
            %s
            npdb: {allow-empty: true}
            admin:
              listen: 127.0.0.1:8080
            """;

    @SuppressWarnings("InlineFormatString") // too long to read inside the call
    String configuration(Node relay) {
        Node hlr = Node.valueOf(relay.name().replace("RELAY", "HLR"));
        List<Node> others =
                Arrays.stream(Node.values()).filter(node -> node != relay).toList();
        String titles = others.stream()
                .filter(node -> !RELAYS.contains(node) && node != hlr && node != Node.CHARLIE_ROUTER)
                .map(node -> "  - {prefix: \"%s\", point-code: %d%s}"
                        .formatted(
                                node.title,
                                node.pointCode,
                                node.network().equals(relay.network()) ? ", origin: own" : ""))
                .collect(Collectors.joining("\n"));
        return TEMPLATE.formatted(
                        relay.network(),
                        relay.pointCode,
                        relay.title,
                        LINK_PORT,
                        ROUTING_CONTEXT,
                        others.stream().map(node -> node.pointCode).toList(),
                        DELTA,
                        reach(Node.ALPHA_RELAY, relay),
                        reach(Node.BRAVO_RELAY, relay),
                        reach(Node.CHARLIE_RELAY, relay),
                        DELTA,
                        hlr.title,
                        hlr.pointCode,
                        titles)
                + common + "\n" + own.getOrDefault(relay, "");
    }

    private static String reach(Node relay, Node from) {
        return relay == from ? "" : ", point-code: " + relay.pointCode;
    }
}
