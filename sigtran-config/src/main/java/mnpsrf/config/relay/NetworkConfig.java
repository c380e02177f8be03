package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A carrier. Only our own has no destination.
 *
 * @param calledAddress the form in which it takes its routing number
 */
public record NetworkConfig(
        String name,
        String routingNumber,
        String mcc,
        String mnc,
        String genericImsi,
        List<String> ranges,
        List<String> partyIds,
        NumberForm calledAddress,
        @Nullable Destination destination,
        @Nullable Integer callTranslationType,
        @Nullable Integer ccbsTranslationType) {}
