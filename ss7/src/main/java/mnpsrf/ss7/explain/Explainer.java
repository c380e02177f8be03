package mnpsrf.ss7.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Country;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.Explanation.Step;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.NumberSteps;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.netty.M3uaStack;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Handover;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.relay.Relay;
import mnpsrf.ss7.relay.Responder;
import mnpsrf.ss7.routing.Rule;
import org.jspecify.annotations.Nullable;

/** Makes up a message, gives it to the code that routes, and tells each step that this took. Nothing is sent or counted. */
public final class Explainer {
    private static final int NATIONAL_NETWORK = 2;

    private final LiveRoutes routes;
    private final RelayConfig config;
    private final Npdb npdb;
    private final @Nullable M3uaStack running;

    /** With no stack, nothing is known of the state of links and routes. */
    public Explainer(LiveRoutes routes, Npdb npdb, @Nullable M3uaStack running) {
        this.routes = routes;
        this.npdb = npdb;
        this.running = running;
        config = routes.plan().config();
    }

    /** Whether an inquiry is about an operation of SS7. */
    public static boolean knows(Inquiry typed) {
        return new Ss7Inquiry(typed).operation().isPresent();
    }

    public static List<String> operations() {
        return Ss7Inquiry.operationNames();
    }

    public Explanation explain(Inquiry typed) throws NpdbException {
        NumberSteps number = new NumberSteps(routes.plan().numbers(), npdb, typed);
        String msisdn = number.msisdn();
        Ss7Inquiry inquiry = new Ss7Inquiry(typed).withUsualSender(config);
        Question question = inquiry.question(msisdn, routes.plan().numbers());
        Message message = arrival(inquiry, question, number.country());
        Origin origin = new Responder(routes).originOf(message);
        List<Step> steps = new ArrayList<>();
        steps.add(number.reading());
        steps.add(new Step(
                "Message",
                question.operation().label()
                        + (question.variant() == Question.Variant.PORTABILITY ? " for portability information" : "")
                        + ", from " + words(origin) + "."
                        + (origin == Origin.OWN
                                        && inquiry.assumedOrigin() == null
                                        && inquiry.typed().sender() == null
                                ? " No sender was given, so it has no calling title. That counts as our own, unless its"
                                        + " link or point code has another origin."
                                : "")));

        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            new Relay(routes, reader).handle(message);
        }
        boolean senderPassed = question.variant() == Question.Variant.OF_SENDER
                && message.verdict().rule() == Rule.NO_SUBSCRIBER_TO_EDIT;
        steps.addAll(number.lookup(senderPassed || message.verdict().numberClass() != null));
        steps.add(new Step("Rule", (senderPassed ? passedSender() : rule(message)) + "."));
        if (message.verdict().outcome() == Outcome.RELAYED) {
            addWayOut(message, steps);
        }
        String fate = message.verdict().outcome() == Outcome.RELAYED
                ? "relayed to " + node(message) + " as "
                        + Narrative.address(message.departure().sccp().called) + Narrative.edit(message)
                        + Narrative.why(message)
                : Narrative.fate(message);
        Reason unserved = message.verdict().reason();
        return new Explanation(
                msisdn,
                message.verdict().outcome().label(),
                unserved == null ? null : unserved.label(),
                question.operation().label() + (question.variant() == Question.Variant.OF_SENDER ? " from " : " for ")
                        + msisdn + " is " + fate + ".",
                steps);
    }

    private Message arrival(Ss7Inquiry inquiry, Question question, Country country) {
        Link link = arrivalLink(inquiry);
        LinkSpec spec = link.spec();
        RoutingLabel label = new RoutingLabel();
        label.opc = Objects.requireNonNullElseGet(inquiry.opc(), this::unusedPointCode);
        label.dpc = spec.pointCodes().get(0);
        label.networkIndicator =
                spec.networkIndicator() == LinkSpec.ANY_INDICATOR ? NATIONAL_NETWORK : spec.networkIndicator();
        Message message = new Message();
        message.arrival().load(link.index(), label, Octets.of(question.encode(config, country)));
        message.arrival().assume(inquiry.assumedOrigin());
        message.arrival().decode();
        return message;
    }

    /** The one that was named, else one with a route to the sender's point code, else the first. */
    private Link arrivalLink(Ss7Inquiry inquiry) {
        Integer opc = inquiry.opc();
        return routes.routeSets().stream()
                .filter(route -> inquiry.typed().link() == null && opc != null && route.pointCode() == opc)
                .map(RouteSet::firstLink)
                .findFirst()
                .orElseGet(() -> inquiry.linkAmong(routes.links()));
    }

    /** One that no rule on senders or loops can mean. */
    private int unusedPointCode() {
        Set<Integer> used = routes.routeSets().stream().map(RouteSet::pointCode).collect(Collectors.toSet());
        return IntStream.rangeClosed(0, RoutingLabel.MAX_POINT_CODE)
                .filter(code -> !used.contains(code))
                .findFirst()
                .orElse(0);
    }

    private static String words(Origin origin) {
        return switch (origin) {
            case OWN -> "one of our own nodes";
            case NATIONAL -> "another network in our country";
            case ABROAD -> "abroad";
        };
    }

    private String passedSender() {
        return Question.required(config.moSms(), "mo-sms").checkSender()
                ? "The sender check lets this number use our SMSC"
                : "No sender is checked, since mo-sms.check-sender is off";
    }

    private static String rule(Message message) {
        Rule rule = message.verdict().rule();
        if (rule != null) {
            return rule.reason();
        }
        Reason reason = message.verdict().reason();
        if (reason != null) {
            return "It is not served, since " + reason.description();
        }
        return "It is not looked up: a title rule or one of our nodes has this address, or routing.subscriber-ssns lacks its subsystem";
    }

    private void addWayOut(Message message, List<Step> steps) {
        SccpAddress called = new SccpAddress();
        called.decode(message.departure().sccp().called);
        steps.add(new Step(
                "Address",
                "%s, with nature of address %d, numbering plan %d, translation type %d and subsystem %d, routed on %s%s."
                        .formatted(
                                called.digits,
                                called.nature,
                                called.numberingPlan,
                                called.translationType,
                                called.ssn,
                                called.routeOnSsn ? "the subsystem" : "the title",
                                message.verdict().handover() == Handover.NEW_DIALOGUE
                                        ? ", in a dialogue of the relay's own"
                                        : "")));
        RouteSet route = Objects.requireNonNull(message.departure().route());
        steps.add(new Step("Route", "To " + node(message) + ", via " + names(route.links()) + "."));
        if (running == null) {
            steps.add(
                    new Step("Link", "No relay runs on this data directory, so the state of the links is not known."));
            return;
        }
        List<Link> inUse = running.call(route::linksInUse);
        if (inUse.isEmpty()) {
            boolean anyActive = route.links().stream().anyMatch(Link::isActive);
            steps.add(new Step(
                    "Link",
                    anyActive
                            ? "A link is active, but its peer says that it cannot reach point code "
                                    + message.departure().dpc() + "."
                            : "None of these links is active."));
            new Responder(routes).refuse(message, Reason.NO_ROUTE);
        } else {
            steps.add(new Step(
                    "Link",
                    names(inUse)
                            + (inUse.size() == 1
                                    ? " is active, and carries it."
                                    : " are active, and share the load by SLS.")));
        }
    }

    private String node(Message message) {
        String title = Narrative.address(message.departure().sccp().called);
        Stream<String> hlrs = config.hlrs().stream()
                .filter(hlr -> hlr.globalTitle().equals(title))
                .map(hlr -> "HLR " + hlr.name());
        List<String> networks = config.networks().stream()
                .filter(network -> network.destination() != null
                        && network.destination().pointCode()
                                == message.departure().dpc())
                .map(network -> Objects.requireNonNullElse(network.host(), network.name()))
                .distinct()
                .toList();
        return hlrs.findFirst()
                .or(() -> networks.size() == 1 ? Optional.of(networks.get(0)) : Optional.empty())
                .map(name -> name + " (point code " + message.departure().dpc() + ")")
                .orElse("point code " + message.departure().dpc());
    }

    private static String names(List<Link> links) {
        return links.stream().map(link -> link.spec().name()).collect(Collectors.joining(" and "));
    }
}
