package mnpsrf.ip.server;

import java.util.Objects;
import java.util.function.Supplier;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.frontend.Configuration;

/** One configuration of a front end, as its threads share it. A reload makes the next. */
public record Answering(ListenerConfig listener, Clients clients, NumberPlan numbers, Supplier<Responder> responders) {

    public static Answering of(Dialect dialect, Configuration configuration) {
        ListenerConfig listener = Objects.requireNonNull(dialect.listener(configuration.config()));
        return new Answering(
                listener, new Clients(listener.clients()), configuration.numbers(), dialect.responders(configuration));
    }
}
