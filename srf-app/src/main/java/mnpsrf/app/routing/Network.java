package mnpsrf.app.routing;

import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** A carrier, with its digits ready for the wire. Only our own has no destination. */
public record Network(
        String name,
        Digits routingNumber,
        Digits genericImsi,
        @Nullable Destination destination) {

    Network(NetworkConfig config) {
        this(config.name(), Digits.of(config.routingNumber()), Digits.of(config.genericImsi()), config.destination());
    }

    public boolean isOurs() {
        return destination == null;
    }
}
