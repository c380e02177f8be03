package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A carrier. Only our own has no destination. */
public record NetworkConfig(
        String name,
        String routingNumber,
        String mcc,
        String mnc,
        String genericImsi,
        List<String> ranges,
        List<String> partyIds,
        @Nullable Destination destination) {}
