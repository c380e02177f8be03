package mnpsrf.diameter.agent;

import static mnpsrf.diameter.wire.DiameterMessage.NONE;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.transport.Transport;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;

/** Writes and reads the messages that pass between neighbours alone (RFC 6733, 5.3 to 5.5). */
final class BaseMessages {
    static final int REBOOTING = 0;

    private static final byte[] PRODUCT = MessageWriter.ascii("mnp-srf");
    private static final int NO_INBAND_SECURITY = 0;

    private final MessageWriter writer = new MessageWriter();
    private final RoutingTable table;

    /** Its high bits are of the time, so that a restart repeats none. */
    private int nextId = (int) (System.currentTimeMillis() / 1_000) << 20
            | ThreadLocalRandom.current().nextInt(1 << 20);

    BaseMessages(RoutingTable table) {
        this.table = table;
    }

    MessageWriter request(int command) {
        nextId++;
        return writer.begin(Diameter.REQUEST, command, Diameter.BASE, nextId, nextId)
                .add(Avp.ORIGIN_HOST, table.identity())
                .add(Avp.ORIGIN_REALM, table.realm());
    }

    MessageWriter answer(DiameterMessage request, int result) {
        return writer.beginAnswer(request, result, table.identity(), table.realm());
    }

    /** Completes a CER or a CEA. We carry every application, and name S6c too for peers that look for no relay. */
    static MessageWriter withCapabilities(MessageWriter message, Transport transport) throws IOException {
        for (InetAddress address : transport.localAddresses()) {
            byte[] octets = address.getAddress();
            message.add(
                    Avp.HOST_IP_ADDRESS,
                    ByteBuffer.allocate(2 + octets.length)
                            .putShort((short) (address instanceof Inet4Address ? 1 : 2))
                            .put(octets)
                            .array());
        }
        message.add(Avp.VENDOR_ID, 0)
                .add(Avp.PRODUCT_NAME, PRODUCT)
                .add(Avp.SUPPORTED_VENDOR_ID, Avp.THREE_GPP)
                .add(Avp.AUTH_APPLICATION_ID, Diameter.RELAY);
        int s6c = message.open(Avp.VENDOR_SPECIFIC_APPLICATION_ID);
        return message.add(Avp.VENDOR_ID, Avp.THREE_GPP)
                .add(Avp.AUTH_APPLICATION_ID, Diameter.S6C)
                .close(s6c);
    }

    /** Those that a CER or a CEA advertises, sorted. */
    static int[] applications(DiameterMessage message) {
        return IntStream.iterate(message.first(), at -> at != NONE, message::next)
                .flatMap(at -> Stream.of(Avp.AUTH_APPLICATION_ID, Avp.ACCT_APPLICATION_ID)
                        .mapToInt(id -> message.is(at, id)
                                ? at
                                : message.is(at, Avp.VENDOR_SPECIFIC_APPLICATION_ID) ? message.findIn(at, id) : NONE))
                .filter(at -> at != NONE)
                .map(message::unsigned)
                .sorted()
                .toArray();
    }

    /** Whether it would go on only with TLS that starts after the exchange, as RFC 3588 had it. */
    static boolean needsInbandTls(DiameterMessage request) {
        int first = request.find(Avp.INBAND_SECURITY_ID);
        return first != NONE
                && IntStream.iterate(first, at -> at != NONE, at -> request.findAfter(at, Avp.INBAND_SECURITY_ID))
                        .noneMatch(at -> request.unsigned(at) == NO_INBAND_SECURITY);
    }
}
