package mnpsrf.config.relay;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What senders outside our network may learn.
 *
 * @param querySenders who, beside our own nodes, gets an answer to InitialDP and to a request for portability information
 */
public record PrivacyConfig(
        Senders querySenders,
        Set<Operation> refusedFromOutside,
        @Nullable SmsRouter smsRouter) {

    public record SmsRouter(String globalTitle, Destination destination) {}
}
