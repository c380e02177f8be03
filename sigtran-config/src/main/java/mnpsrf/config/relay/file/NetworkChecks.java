package mnpsrf.config.relay.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mnpsrf.config.Problem;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.TitleRule;

/** Networks and title rules can be told apart, and have a destination exactly where they need one. */
final class NetworkChecks {

    private NetworkChecks() {}

    static void check(UncheckedConfig draft) {
        checkIdentities(draft);
        if (draft.knowsOwnNetworks()) {
            checkDestinations(draft);
        } else {
            reportUnknownOwnNetworks(draft);
        }
        draft.rules().forEach(NetworkChecks::checkRule);
    }

    private static void checkIdentities(UncheckedConfig draft) {
        Claims names = Claims.names();
        Map<String, Claims> partyIds = new HashMap<>();
        for (Block<NetworkConfig> block : draft.networks()) {
            NetworkConfig network = block.value();
            names.claim(
                    network.name(), "network " + network.name(), block.section().at());
            for (int i = 0; i < network.partyIds().size(); i++) {
                partyIds.computeIfAbsent(
                                network.country(), country -> new Claims("party id", "List each party id once"))
                        .claim(network.partyIds().get(i), "network " + network.name(), block.at("party-id", i));
            }
            String plmn = network.mcc() + network.mnc();
            if (!network.genericImsi().startsWith(plmn)) {
                block.at("generic-imsi")
                        .warn(
                                "the generic IMSI does not start with the network's MCC and MNC",
                                "Start it with " + plmn + ", or switches will take it for another network's");
            }
        }
    }

    private static void reportUnknownOwnNetworks(UncheckedConfig draft) {
        List<String> known = draft.networkNames();
        for (String name : draft.node().value().networks()) {
            if (draft.node().valid("network") && draft.top().valid("networks") && !known.contains(name)) {
                draft.node().at("network").unknown("there is no network " + Problem.quote(name), name, known);
            }
        }
    }

    private static void checkDestinations(UncheckedConfig draft) {
        Set<String> own = draft.ownNetworks();
        for (Block<NetworkConfig> block : draft.networks()) {
            NetworkConfig network = block.value();
            String name = network.name();
            if (!block.valid("point-code")) {
                continue;
            }
            if (network.isOurs() && network.destination() != null) {
                block.at("point-code")
                        .error(
                                name + " is our own network, which is reached through its HLRs",
                                "Remove its point-code, or correct node.network");
            } else if (network.isOurs()) {
                refuseDestinationKeys(block, "Remove it: our own network is reached through its HLRs");
            } else if (block.section().has("host") && !block.section().has("point-code")) {
                refuseDestinationKeys(
                        block, "Add a point-code, or remove it to reach the network as its host is reached");
            } else if (network.destination() == null && draft.hasSs7()) {
                block.section()
                        .at()
                        .error(
                                "network " + name + " has no point-code",
                                "Add that of its gateway or its relay"
                                        + (own.isEmpty() ? ", or name it in node.network if it is ours" : ""));
            }
            // A message with a routing number of ours never leaves again, and one with another's is not looked up.
            if (network.host() != null
                    && network.isOurs() != own.contains(network.host())
                    && !block.section().has("routing-number")) {
                block.at("host")
                        .error(
                                name + " would share a routing number with " + network.host()
                                        + ", and only one of the two is ours",
                                "Give " + name + " a routing-number of its own");
            }
        }
    }

    private static void checkRule(Block<TitleRule> rule) {
        if (rule.value().destination() != null || !rule.valid("point-code", "origin")) {
            return;
        }
        if (rule.value().origin() == null) {
            rule.section().at().error("the rule has neither point-code nor origin", "Add one or both");
        } else {
            refuseDestinationKeys(rule, "Add a point-code, or remove it");
        }
    }

    private static void refuseDestinationKeys(Block<?> block, String fix) {
        BlockReaders.DESTINATION_KEYS.stream()
                .filter(key -> block.section().has(key) && block.valid(key))
                .forEach(key -> block.at(key).error(key + " has no effect without a point-code", fix));
    }
}
