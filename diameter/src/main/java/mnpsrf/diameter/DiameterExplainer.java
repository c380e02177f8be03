package mnpsrf.diameter;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.diameter.agent.Agent;
import mnpsrf.diameter.routing.Composer;
import mnpsrf.diameter.routing.Reason;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.diameter.wire.S6cRequests;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Problems;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.Explanation.Step;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.NumberSteps;
import mnpsrf.portability.status.Outcome;

/** Makes up a request, gives it to the code that routes, and tells each step. Nothing is sent or counted. */
record DiameterExplainer(Agent.View view, Npdb npdb, boolean isRunning) {
    private static final Map<String, Integer> COMMANDS = Map.of(
            "s6c",
            Diameter.SEND_ROUTING_INFO_FOR_SM,
            "s6c-srr",
            Diameter.SEND_ROUTING_INFO_FOR_SM,
            "s6c-rdr",
            Diameter.REPORT_SM_DELIVERY_STATUS);

    /** Nothing if the inquiry is about another protocol. */
    Optional<Explanation> explain(Inquiry inquiry) throws NpdbException {
        Integer command = COMMANDS.get(String.valueOf(inquiry.operation()).toLowerCase(Locale.ROOT));
        if (command == null) {
            return Optional.empty();
        }
        DiameterConfig config = view.table().config();
        NumberSteps number = new NumberSteps(view.table().numbers(), npdb, inquiry);
        List<String> names =
                config.peers().stream().map(DiameterConfig.Peer::identity).toList();
        String named = inquiry.sender();
        int sender = named == null ? DiameterMessage.NONE : names.indexOf(named.toLowerCase(Locale.ROOT));
        if (named != null && sender < 0) {
            throw Refusal.invalid("for s6c, the sender is one of the peers " + Problems.some(names));
        }
        Origin origin = inquiry.origin() != null
                ? origin(inquiry.origin())
                : sender < 0 ? Origin.OWN : config.peers().get(sender).origin();
        byte[] bytes = S6cRequests.of(command, number.msisdn(), "explain.invalid", config.realm());
        DiameterMessage request = new DiameterMessage().wrap(bytes, 0, bytes.length);

        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            Router router = new Router(
                    view.table(), reader, (peer, application) -> view.peers().get(peer));
            router.read(request);
            Reason refusal = router.route(request, sender, origin, view.hasNumbers());
            reader.exit();
            MessageWriter writer = new MessageWriter();
            byte[] written = (refusal != null
                            ? Composer.error(writer, request, router, refusal)
                            : router.redirects()
                                    ? Composer.redirect(writer, request, router)
                                    : Composer.forward(
                                            writer,
                                            request,
                                            router,
                                            view.table().identity(),
                                            0,
                                            false))
                    .toArray();

            List<Step> steps = new ArrayList<>(List.of(
                    number.reading(),
                    new Step(
                            "Origin",
                            origin.name().toLowerCase(Locale.ROOT)
                                    + (sender < 0 ? "" : ", from the peer " + names.get(sender))
                                    + ". It is addressed to our realm.")));
            steps.addAll(number.lookup(router.found() != null));
            Resolution found = router.found();
            if (found != null) {
                steps.add(new Step(
                        "Realm",
                        found.serving().name() + " has the realm "
                                + found.serving().config().realm() + "."));
            }
            byte[] hss = router.host();
            if (hss != null) {
                steps.add(
                        new Step("HSS", "Its Destination-Host is " + new String(hss, StandardCharsets.US_ASCII) + "."));
            }
            steps.add(new Step("Peers", peers(names)));
            Outcome outcome =
                    refusal != null ? Outcome.RETURNED : router.redirects() ? Outcome.ANSWERED : Outcome.RELAYED;
            return Optional.of(new Explanation(
                    number.msisdn(),
                    outcome.label(),
                    refusal == null ? null : refusal.label(),
                    (command == Diameter.SEND_ROUTING_INFO_FOR_SM ? "SRR" : "RDR") + " for " + number.msisdn() + " "
                            + Composer.fate(
                                    new DiameterMessage().wrap(written, 0, written.length),
                                    outcome == Outcome.RELAYED ? names.get(router.nextHop()) : ""),
                    steps));
        }
    }

    private static Origin origin(String word) {
        return Stream.of(Origin.values())
                .filter(each -> each.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("the origin is own, national or abroad"));
    }

    private String peers(List<String> names) {
        if (!isRunning) {
            return "No relay runs on this data directory, so every peer is taken to be open.";
        }
        List<String> ready = IntStream.range(0, names.size())
                .filter(i -> view.peers().get(i) == Router.Availability.READY)
                .mapToObj(names::get)
                .toList();
        return ready.isEmpty() ? "None is open for S6c." : "Open for S6c: " + Problems.some(ready) + ".";
    }
}
