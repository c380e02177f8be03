package mnpsrf.ip.server;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.config.tls.MutualTls;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.status.Conditions;
import org.jspecify.annotations.Nullable;

/** What the server has to know of a protocol in which each request gets at most one reply. */
public interface Dialect {

    /** Its block in relay.yaml, which also names it in metrics and commands. */
    String name();

    /** In metrics. The last is for a request that is not read. */
    List<String> operations();

    /** Those that only this protocol has. */
    Set<Failure> ownFailures();

    /** In octets. */
    int maxRequest();

    /** A reply repeats parts of its request, and adds at most this. */
    default int maxReply() {
        return maxRequest() + 8_192;
    }

    /** How many octets before each message on a stream give its length: 2, or 0 if the message itself does. */
    int lengthOctets();

    /** Null if the configuration does not turn it on. */
    @Nullable
    ListenerConfig listener(RelayConfig config);

    /**
     * Whether it is carried by HTTP/2, in place of UDP and TCP. A request is then its method, a space and its path. A reply is
     * three digits of status, a space and JSON.
     */
    default boolean isHttp2() {
        return false;
    }

    /** Null for clear text. */
    default @Nullable MutualTls tls(RelayConfig config) {
        return null;
    }

    /** How its clients learn of it. */
    default Registration registration(Conditions conditions) {
        return new Registration() {};
    }

    /** Makes a responder for each thread. They share their tables. */
    Supplier<Responder> responders(Configuration configuration);

    /** A request for an international number. Variant 0 is the usual one, and the others are for the warm-up. */
    byte[] request(RelayConfig config, String msisdn, int variant);

    /** One of our own replies, in a line. */
    String describe(byte[] reply);
}
