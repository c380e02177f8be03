package mnpsrf.config.relay.file;

import java.util.List;
import java.util.Set;
import mnpsrf.config.Problem;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;

/** Our HLRs can be told apart, and each network of ours has exactly one for the numbers that no range covers. */
final class HlrChecks {
    private HlrChecks() {}

    static void check(UncheckedConfig draft) {
        checkHlrs(draft);
        if (draft.knowsOwnNetworks() && draft.top().valid("networks")) {
            draft.hlrs().forEach(hlr -> checkNetworks(draft, hlr));
        }
        if (draft.hasSs7() || !draft.hlrs().isEmpty()) {
            checkDefaults(draft);
        }
    }

    private static void checkHlrs(UncheckedConfig draft) {
        Claims names = Claims.names();
        Claims titles = new Claims("global title", "Give each node a title of its own");
        if (draft.node().valid("global-title")) {
            titles.claim(
                    draft.node().value().globalTitle(),
                    "the relay",
                    draft.node().at("global-title"));
        }
        String alias = draft.node().value().aliasGlobalTitle();
        if (alias != null && draft.node().valid("alias-global-title")) {
            titles.claim(alias, "the relay's alias", draft.node().at("alias-global-title"));
        }
        for (Block<HlrConfig> hlr : draft.hlrs()) {
            checkMate(draft, hlr);
            String owner = "HLR " + hlr.value().name();
            names.claim(hlr.value().name(), owner, hlr.section().at());
            if (hlr.valid("global-title") && hlr.section().has("global-title")) {
                titles.claim(hlr.value().globalTitle(), owner, hlr.at("global-title"));
            }
        }
        draft.smsRouter()
                .filter(router -> router.valid("global-title"))
                .ifPresent(router ->
                        titles.claim(router.value().globalTitle(), "the SMS router", router.at("global-title")));
    }

    private static void checkMate(UncheckedConfig draft, Block<HlrConfig> hlr) {
        String mate = hlr.valid("mate") ? hlr.value().mate() : null;
        List<String> others = draft.hlrs().stream()
                .map(each -> each.value().name())
                .filter(name -> !name.equals(hlr.value().name()))
                .toList();
        if (mate != null && !others.contains(mate) && draft.top().valid("hlrs")) {
            hlr.at("mate").unknown("there is no other HLR " + Problem.quote(mate), mate, others);
        }
    }

    private static void checkNetworks(UncheckedConfig draft, Block<HlrConfig> hlr) {
        Set<String> own = draft.ownNetworks();
        if (own.isEmpty()) {
            hlr.section()
                    .at()
                    .error(
                            "a relay with no network of its own has no HLR",
                            "Remove it, or name our networks in node.network");
            return;
        }
        for (String name : hlr.value().networks()) {
            if (!own.contains(name)) {
                hlr.at("networks").unknown(Problem.quote(name) + " is not a network of ours", name, own);
            }
        }
    }

    private static void checkDefaults(UncheckedConfig draft) {
        List<HlrConfig> all = UncheckedConfig.values(draft.hlrs());
        checkOneDefault(draft, HlrConfig.defaults(all, null));
        draft.ownNetworks().forEach(name -> checkOneDefault(draft, HlrConfig.defaults(all, name)));
        if (!draft.top().valid("hlrs")
                || !draft.hlrs().stream()
                        .allMatch(hlr -> hlr.valid("networks")
                                && (hlr.valid("ranges") || !hlr.value().ranges().isEmpty()))) {
            return;
        }
        for (NetworkConfig network : UncheckedConfig.values(draft.networks())) {
            if (!network.isOurs() || HlrConfig.defaultFor(all, network).isPresent()) {
                continue;
            }
            if (all.stream().allMatch(hlr -> hlr.networks().isEmpty())) {
                draft.top()
                        .at("hlrs")
                        .error(
                                "every HLR has ranges, so none serves ported-in numbers",
                                "Remove the ranges of one HLR");
            } else {
                draft.top()
                        .at("hlrs")
                        .error(
                                "no HLR without ranges serves " + network.name(),
                                "Add it to the networks of one, or leave one HLR with neither ranges nor networks");
            }
        }
    }

    private static void checkOneDefault(UncheckedConfig draft, List<HlrConfig> candidates) {
        List<Block<HlrConfig>> defaults = draft.hlrs().stream()
                .filter(hlr -> hlr.valid("ranges", "networks") && candidates.contains(hlr.value()))
                .toList();
        String fix = draft.ownNetworks().size() > 1
                ? "Give one of them ranges, or networks that the other does not serve"
                : "Give ranges to every HLR but one, which serves the rest";
        defaults.stream()
                .skip(1)
                .forEach(hlr -> hlr.section()
                        .at()
                        .error(
                                "neither " + hlr.value().name() + " nor "
                                        + defaults.get(0).value().name() + " has ranges",
                                fix));
    }
}
