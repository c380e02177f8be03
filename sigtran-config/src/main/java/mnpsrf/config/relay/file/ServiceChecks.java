package mnpsrf.config.relay.file;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.Place;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NumberEdit;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.SmsConfig;

/** The optional blocks name real networks, and each of them has an effect. */
final class ServiceChecks {
    /** Of a TP-DA, and of a MAP number. */
    private static final int MAX_SMS_DIGITS = 20;

    private static final int MAX_NODE_DIGITS = 16;

    private final UncheckedConfig draft;
    private final UncheckedConfig.Services services;
    private final List<String> networks;

    private ServiceChecks(UncheckedConfig draft) {
        this.draft = draft;
        services = draft.services();
        networks = draft.networkNames();
    }

    static void check(UncheckedConfig draft) {
        ServiceChecks checks = new ServiceChecks(draft);
        checks.services.in().value().ifPresent(checks::checkIn);
        checks.services.in().value().ifPresent(checks::checkOriginating);
        checks.warnOfIdleKeys();
        if (draft.hasSs7()) {
            checks.checkEdits();
            checks.checkMtSms();
        }
        checks.checkAgreements();
        checks.checkDeliverers();
        checks.services.clients().forEach(checks::checkClient);
    }

    private void warnOfIdleKeys() {
        if (draft.hasSs7()) {
            return;
        }
        Stream.of("in", "sms", "privacy", "higher-level-relay", "idp-relay", "mo-sms", "mt-sms")
                .filter(draft.top()::has)
                .forEach(key -> draft.top()
                        .at(key)
                        .warn(key + " has no effect without links", "Add links and routes, or remove it"));
        if (draft.node().section().has("io-cpu")) {
            draft.node().at("io-cpu").warn("io-cpu has no effect without links", "Remove it");
        }
    }

    private void checkEdits() {
        IdpRelayConfig idp = services.idpRelay();
        if (idp != null) {
            checkEdit(draft.top().section("idp-relay"), idp.titlePrefixes(), "called-number", idp.calledNumber());
        }
        MoSmsConfig mo = services.moSms();
        if (mo != null) {
            Section s = draft.top().section("mo-sms");
            checkEdit(s, mo.titlePrefixes(), "destination", mo.destination());
            warnIfTooLong(s, "destination", mo.destination().form().digits(), MAX_SMS_DIGITS);
            if (mo.checkSender()
                    && draft.knowsOwnNetworks()
                    && draft.ownNetworks().isEmpty()) {
                s.at("check-sender").error("a hub serves no subscriber, so it has no senders to check", "Remove it");
            }
        }
    }

    /** Only a title rule makes a title a node's. Any other would be taken for a subscriber's number, or for the relay itself. */
    private void checkEdit(Section s, List<String> titles, String key, NumberEdit edit) {
        RelayConfig config = draft.config();
        for (int i = 0; i < titles.size() && draft.top().valid("global-titles"); i++) {
            String title = titles.get(i);
            if (title.equals(config.node().globalTitle())
                    || title.equals(config.node().aliasGlobalTitle())) {
                s.at("global-titles", i)
                        .error(
                                title + " is the relay's own title",
                                "List the titles of the nodes that the messages are on their way to");
            } else if (config.ruleFor(title)
                    .filter(rule -> !rule.prefix().isEmpty())
                    .isEmpty()) {
                s.at("global-titles", i)
                        .warn(
                                "no title rule leads to " + title,
                                "Add one under the top-level global-titles, with that node's point code");
            }
        }
        AnswerTemplate digits = edit.form().digits();
        if (!digits.hasTheNumber()) {
            s.at(key).error(key + " would lose the subscriber's number", "Put {msisdn} or {nsn} in it");
        } else if (!digits.namesTheNetwork()) {
            s.at(key).warn(key + " does not say which network serves the number", "Put {rn} in it");
        }
    }

    private void checkMtSms() {
        MtSmsConfig mt = services.mtSms();
        Section s = draft.top().section("mt-sms");
        if (mt != null
                && mt.senders().isEmpty()
                && s.valid("senders")
                && s.section("senders").valid("global-titles", "point-codes")) {
            s.at().error("mt-sms lists no sender", "Add a line like \"senders: {global-titles: [61400000170]}\"");
        }
        if (mt == null) {
            return;
        }

        warnIfTooLong(s, "node-number", mt.nodeNumber().digits(), MAX_NODE_DIGITS);
        otherNetworks()
                .filter(network -> longest(mt.imsi(), network).anyMatch(imsi -> !imsi.matches("[0-9]*")))
                .findFirst()
                .ifPresent(network -> s.at("imsi")
                        .warn(
                                "the IMSI for " + network.name() + " would have a letter in it",
                                "Use {mcc}{mnc} or {imsi} in place of {rn}"));
        for (String prefix : mt.senders().titlePrefixes()) {
            otherNetworks()
                    .filter(network -> network.ranges().stream().anyMatch(range -> range.startsWith(prefix)))
                    .findFirst()
                    .ifPresent(network -> s.at("senders")
                            .warn(
                                    prefix + " takes in the nodes of " + network.name()
                                            + ", whose messages would then fail",
                                    "List the whole titles of our own SMSCs"));
        }
    }

    private Stream<NetworkConfig> otherNetworks() {
        return UncheckedConfig.values(draft.networks()).stream()
                .filter(network -> !network.isOurs() && draft.knowsOwnNetworks());
    }

    private void warnIfTooLong(Section s, String key, AnswerTemplate template, int limit) {
        otherNetworks()
                .flatMap(network -> longest(template, network))
                .filter(digits -> digits.length() > limit)
                .findFirst()
                .ifPresent(digits -> s.at(key)
                        .warn(
                                key + " may give " + digits.length() + " digits, and its field holds " + limit
                                        + ". Such a message goes on unchanged",
                                "Use a shorter form"));
    }

    /** What a template gives with each of a network's routing numbers, for a number of the greatest known length. */
    private Stream<String> longest(AnswerTemplate template, NetworkConfig network) {
        UncheckedConfig.Country country = draft.countries().stream()
                .filter(each -> each.name().equals(network.country()))
                .findFirst()
                .orElse(draft.home());
        String national = "0"
                .repeat(Math.max(
                        0,
                        country.lengths().stream().max(Integer::compare).orElse(0)
                                - country.code().length()));
        return network.routingNumbers().stream()
                .map(routingNumber -> String.join("", template.literals())
                        + template.fields().stream()
                                .map(field -> switch (field) {
                                    case MSISDN -> country.code() + national;
                                    case NSN -> national;
                                    case CC -> country.code();
                                    case RN -> routingNumber;
                                    case IMSI -> network.genericImsi();
                                    case MNC -> network.mnc();
                                    default -> network.mcc();
                                })
                                .collect(Collectors.joining()));
    }

    private void checkIn(InConfig in) {
        Section subsystems = services.in().section().section("subsystems");
        if (in.inapSsn() == null
                && in.capSsn() == null
                && services.in().valid("subsystems")
                && subsystems.valid("inap", "cap")) {
            draft.top()
                    .at("in")
                    .error("in names no subsystem", "Add a line like \"subsystems: {inap: 241, cap: 146}\"");
        }
        List<Integer> taken = draft.countries().stream()
                .flatMap(country -> country.routing().value().subscriberSsns().stream())
                .toList();
        for (Integer ssn : Arrays.asList(in.inapSsn(), in.capSsn())) {
            if (ssn != null && taken.contains(ssn)) {
                subsystems
                        .at()
                        .error(
                                "subsystem " + ssn + " is also in routing.subscriber-ssns",
                                "Give IN a subsystem of its own");
            }
        }
    }

    private void checkOriginating(InConfig in) {
        Block<?> block = services.in();
        if (in.originating().isEmpty() || !block.valid("not-ported", "service-keys")) {
            return;
        }
        if (in.notPorted() != InConfig.Answer.CONNECT) {
            block.at("originating")
                    .warn("in.originating has no effect without \"not-ported: connect\"", "Set that, or remove it");
        }
        in.originating().serviceKeys().stream()
                .filter(key -> !in.serviceKeys().isEmpty() && !in.serviceKeys().contains(key))
                .forEach(key -> block.at("originating")
                        .warn("service key " + key + " is never answered", "Add it to in.service-keys"));
    }

    private void checkAgreements() {
        List<String> names = services.sms().value().noAgreement();
        for (int i = 0; i < names.size(); i++) {
            checkOtherNetwork(names.get(i), services.sms().at("no-agreement", i));
        }
    }

    private void checkDeliverers() {
        Map<String, Claims> claims = new HashMap<>();
        for (Block<SmsConfig.Deliverer> block : services.deliverers()) {
            SmsConfig.Deliverer deliverer = block.value();
            if (block.section().has("for") && block.valid("for")) {
                checkNetwork(deliverer.network(), block.at("for"));
                if (draft.ownNetworks().contains(deliverer.network())
                        && !deliverer.network().equals(draft.node().value().network())) {
                    block.at("for")
                            .error(
                                    "a deliverer routes for all our networks, and not for " + deliverer.network()
                                            + " alone",
                                    "Remove \"for\"");
                }
            } else if (deliverer.network().isEmpty() && block.valid("for")) {
                block.section()
                        .at()
                        .error(
                                "a hub has no network of its own for a deliverer to route for",
                                "Say with \"for\" whose it is");
            }
            checkRanges(block, "ranges", deliverer.ranges());
            Claims ranges = claims.computeIfAbsent(
                    deliverer.network(),
                    name -> new Claims("the range", "Give each deliverer of a network ranges of its own"));
            if (block.valid("for", "ranges")) {
                deliverer.ranges().forEach(range -> ranges.claim(range, "another deliverer", block.at("ranges")));
            }
        }
    }

    private void checkClient(Block<SmsConfig.Client> block) {
        SmsConfig.Client client = block.value();
        Place place = block.section().at();
        if (block.valid("network")) {
            checkOtherNetwork(client.network(), block.at("network"));
        }
        checkRanges(block, "ranges", client.ranges());
        SmsConfig sms = services.sms().value();
        if (sms.plan() != SmsConfig.Plan.G565 && services.sms().valid("plan")) {
            place.error("a client has no effect without sms.plan g565", "Set that plan, or remove the client");
        } else if (client.senders().isEmpty()
                && !client.receive()
                && block.valid("senders", "receive")
                && block.section().section("senders").valid("global-titles", "point-codes")) {
            place.error("we neither route nor receive for this client", "Add its senders, or \"receive: true\"");
        } else if (sms.noAgreement().contains(client.network())) {
            place.error("the client " + client.network() + " is also in sms.no-agreement", "Remove one of the two");
        }
    }

    private void checkRanges(Block<?> block, String key, List<String> ranges) {
        for (int i = 0; i < ranges.size(); i++) {
            if (!ranges.get(i).isEmpty()) {
                CountryChecks.isInside(draft.home(), ranges.get(i), block.at(key, i));
            }
        }
    }

    private void checkOtherNetwork(String name, Place place) {
        if (draft.ownNetworks().contains(name)) {
            place.error(name + " is our own network", "Name another");
        } else {
            checkNetwork(name, place);
        }
    }

    private void checkNetwork(String name, Place place) {
        if (!networks.contains(name) && draft.top().valid("networks")) {
            place.unknown("there is no network " + Problem.quote(name), name, networks);
        }
    }
}
