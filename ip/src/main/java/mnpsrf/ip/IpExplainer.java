package mnpsrf.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.config.relay.ip.Profile;
import mnpsrf.ip.server.Clients;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Source;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Problems;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.Explanation.Step;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.NumberSteps;
import org.jspecify.annotations.Nullable;

/** Makes up a request, gives it to the code that answers, and tells each step. Nothing is sent or counted. */
record IpExplainer(Dialect dialect, Configuration configuration, Npdb npdb) {

    /** So that no name is ever looked up in the DNS. */
    private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*");

    /** Nothing if the inquiry is about another protocol. */
    Optional<Explanation> explain(Inquiry inquiry, Phase phase, String listeners) throws NpdbException {
        if (!dialect.name().equalsIgnoreCase(inquiry.operation())) {
            return Optional.empty();
        }
        NumberSteps number = new NumberSteps(configuration.numbers(), npdb, inquiry);
        List<ClientGroup> groups =
                Objects.requireNonNull(dialect.listener(configuration.config())).clients();
        int group = group(inquiry.sender(), groups);
        Exchange exchange = ask(number.msisdn(), group, phase);
        List<Step> steps = new ArrayList<>(List.of(number.reading()));
        steps.add(new Step(
                "Client",
                group == Clients.NOT_LISTED
                        ? inquiry.sender() + " is in no group of " + dialect.name() + ".clients."
                        : "One of the group " + groups.get(group).name()
                                + (dialect.isHttp2()
                                        ? ""
                                        : ", which has the profile "
                                                + groups.get(group).profile()) + "."));
        Resolution found = exchange.found();
        steps.addAll(number.lookup(found != null));
        if (found != null && !dialect.isHttp2()) {
            Profile<String> keys = new Profile<>("ported", "not-ported", "ported-in", "own");
            steps.add(new Step(
                    "Profile",
                    "Its entry " + keys.choose(found.isPorted(), found.serving().isOurs()) + " applies."));
        }
        steps.add(new Step("Listener", listeners));
        Failure failure = exchange.failure();
        return Optional.of(new Explanation(
                number.msisdn(),
                exchange.outcome().label(),
                failure == null ? null : failure.label(dialect),
                dialect.name().toUpperCase(Locale.ROOT) + " for " + number.msisdn() + " " + exchange.fate(dialect),
                steps));
    }

    private int group(@Nullable String sender, List<ClientGroup> groups) {
        List<String> names = groups.stream().map(ClientGroup::name).toList();
        if (sender == null || names.contains(sender)) {
            return sender == null ? 0 : names.indexOf(sender);
        }
        try {
            if (ADDRESS.matcher(sender).matches()) {
                return new Clients(groups)
                        .find(Source.of(
                                SocketAddresses.parse((sender.contains(":") ? "[" + sender + "]" : sender) + ":0")));
            }
        } catch (mnpsrf.config.BadValueException e) {
            // It is refused below.
        }
        throw Refusal.invalid(
                "for " + dialect.name() + ", the sender is an IP address or one of the groups " + Problems.some(names));
    }

    private Exchange ask(String msisdn, int group, Phase phase) {
        byte[] request = dialect.request(configuration.config(), msisdn, 0);
        // As on a stream, so that a long answer is not truncated.
        Exchange exchange = new Exchange(dialect, true);
        exchange.begin(request, 0, request.length, group);
        if (group == Clients.NOT_LISTED) {
            exchange.fail(Failure.NOT_LISTED);
            return exchange;
        }
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            exchange.use(new Resolver(configuration.numbers(), reader), phase);
            dialect.responders(configuration).get().respond(exchange);
        }
        return exchange;
    }
}
