package mnpsrf.diameter.routing;

import static mnpsrf.diameter.wire.DiameterMessage.NONE;

import java.util.Objects;
import java.util.stream.Stream;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;

/** Writes what a {@link Router} has decided: the request that goes on, a redirect or an error. It allocates nothing. */
public final class Composer {
    private static final int NO_STATE_MAINTAINED = 1;
    private static final byte[][] MESSAGES = Stream.of(Reason.values())
            .map(reason -> MessageWriter.ascii("not served, since " + reason.description()))
            .toArray(byte[][]::new);

    private Composer() {}

    /** Every AVP but the destination stays as it was, and where it was. */
    public static MessageWriter forward(
            MessageWriter writer, DiameterMessage request, Router router, byte[] sender, int hopByHop, boolean again) {
        writer.begin(
                request.flags() | (again ? Diameter.RETRANSMITTED : 0),
                request.command(),
                request.application(),
                hopByHop,
                request.endToEnd());
        boolean addressed = router.realm() == null;
        for (int at = request.first(); at != NONE; at = request.next(at)) {
            if (router.realm() == null
                    || !(request.is(at, Avp.DESTINATION_REALM) || request.is(at, Avp.DESTINATION_HOST))) {
                writer.copy(request, at);
            } else if (!addressed) {
                address(writer, router);
                addressed = true;
            }
        }
        if (!addressed) {
            address(writer, router);
        }
        return writer.add(Avp.ROUTE_RECORD, sender);
    }

    private static void address(MessageWriter writer, Router router) {
        byte[] host = router.host();
        if (host != null) {
            writer.add(Avp.DESTINATION_HOST, host);
        }
        writer.add(Avp.DESTINATION_REALM, Objects.requireNonNull(router.realm()));
    }

    /** To our HSS where it has a name (RFC 6733, 6.1.8), and otherwise to the realm (RFC 7075). */
    public static MessageWriter redirect(MessageWriter writer, DiameterMessage request, Router router) {
        byte[] host = router.host();
        writer.beginAnswer(
                request,
                host == null ? Diameter.REALM_REDIRECT_INDICATION : Diameter.REDIRECT_INDICATION,
                router.table().identity(),
                router.table().realm());
        return host == null
                ? writer.add(Avp.REDIRECT_REALM, Objects.requireNonNull(router.realm()))
                : writer.addUri(Avp.REDIRECT_HOST, host);
    }

    public static MessageWriter error(MessageWriter writer, DiameterMessage request, Router router, Reason reason) {
        writer.beginAnswer(
                request,
                reason.result(),
                router.table().identity(),
                router.table().realm());
        // Only an SRA or an RDA has it. Erlang's stack rejects it in a protocol error.
        if (request.application() == Diameter.S6C && !Diameter.isProtocolError(reason.result())) {
            writer.add(Avp.AUTH_SESSION_STATE, NO_STATE_MAINTAINED);
        }
        writer.add(Avp.ERROR_MESSAGE, MESSAGES[reason.ordinal()]);
        if (reason == Reason.NO_REALM || router.failedAvp() != NONE) {
            int failed = writer.open(Avp.FAILED_AVP);
            switch (reason) {
                case NO_REALM -> writer.close(writer.open(Avp.DESTINATION_REALM));
                case BAD_LENGTH -> writer.copyHeader(request, router.failedAvp());
                default -> writer.copy(request, router.failedAvp());
            }
            writer.close(failed);
        }
        return writer;
    }

    /** What we have written, in words that continue "the request". The next hop counts only if it goes on. */
    public static String fate(DiameterMessage written, String nextHop) {
        if (written.has(Diameter.REQUEST)) {
            String host = written.text(Avp.DESTINATION_HOST);
            return "is relayed to " + nextHop + (written.has(Diameter.RETRANSMITTED) ? " with the T flag" : "")
                    + ", for " + (host.isEmpty() ? "" : host + " in ") + "the realm "
                    + written.text(Avp.DESTINATION_REALM);
        }
        return "is answered with " + written.result()
                + switch (written.result()) {
                    case Diameter.REDIRECT_INDICATION -> ", a redirect to " + written.text(Avp.REDIRECT_HOST);
                    case Diameter.REALM_REDIRECT_INDICATION ->
                        ", a redirect to the realm " + written.text(Avp.REDIRECT_REALM);
                    default -> written.text(Avp.ERROR_MESSAGE).replace("not served", "");
                };
    }
}
