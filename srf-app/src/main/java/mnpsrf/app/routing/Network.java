package mnpsrf.app.routing;

import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** A carrier, with its digits ready for the wire. Only our own has no destinations. */
public record Network(
        String name,
        Digits routingNumber,
        Digits genericImsi,
        NumberForm calledAddress,
        @Nullable Destination destination,
        @Nullable Destination forCalls,
        @Nullable Destination forCcbs) {

    static Network of(NetworkConfig config) {
        Destination to = config.destination();
        return new Network(
                config.name(),
                Digits.of(config.routingNumber()),
                Digits.of(config.genericImsi()),
                config.calledAddress(),
                to,
                to == null ? null : to.withTranslationType(config.callTranslationType()),
                to == null ? null : to.withTranslationType(config.ccbsTranslationType()));
    }

    public boolean isOurs() {
        return destination == null;
    }
}
