package mnpsrf.ss7.fuzz;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.inap.CcbsRequest;
import mnpsrf.sigtran.inap.InitialDp;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapOperation;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.map.MapRequest;
import mnpsrf.sigtran.sccp.ManagementMessage;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Segmenter;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;

/**
 * The targets for the codecs. Each layer reads an array that its message fills, so a read past either end throws, and
 * each view that it gives must lie within that array.
 */
final class Decoders {
    private static final int MAX_DEPTH = 12;
    private static final int[] TAGS = {
        M3uaTag.ROUTING_CONTEXT, M3uaTag.NETWORK_APPEARANCE, M3uaTag.AFFECTED_POINT_CODE, M3uaTag.HEARTBEAT_DATA
    };

    private Decoders() {}

    static void check(boolean holds, String claim) {
        if (!holds) {
            throw new AssertionError("it does not hold that " + claim);
        }
    }

    /** A copy that fills its array. Throws if the view does not lie within its own. */
    static Octets alone(Octets view) {
        byte[] copy = new byte[view.length()];
        if (copy.length > 0) {
            view.copyTo(copy, 0);
        }
        return Octets.of(copy);
    }

    static void m3ua(byte[] input) {
        M3uaMessage message = new M3uaMessage();
        if (input.length < M3uaMessage.HEADER_LENGTH || message.decode(input, 0, input.length) != null) {
            return;
        }
        Octets value = new Octets();
        for (int tag : TAGS) {
            long[] all = message.integers(tag);
            int length = message.find(tag, value) ? alone(value).length() : 0;
            check(all.length == length / 4, "a parameter's integers fill it");
            check(message.integer(tag) == (all.length == 0 ? M3uaMessage.ABSENT : all[0]), "the first integer agrees");
        }
        if (message.protocolData(new RoutingLabel(), value) == null) {
            check(alone(value).length() <= input.length - 24, "the payload follows the headers and the label");
        }
    }

    static void sccp(byte[] input) {
        Unitdata message = new Unitdata();
        if (message.decode(input, 0, input.length) != Unitdata.Reading.OK) {
            return;
        }
        for (Octets part : List.of(message.called, message.calling, message.data, message.optional)) {
            part.wrap(alone(part));
        }
        address(message.called);
        address(message.calling);
        ManagementMessage management = new ManagementMessage();
        check(!management.decode(message.data) || management.pointCode <= 0x3FFF, "a point code has 14 bits");
        check(message.importance() <= 7, "importance has 3 bits");
        check(!message.isReturnable() || !message.type.isService(), "a return is not returned");
        if (message.fits(Unitdata.MAX_LENGTH)) {
            writeAndRead(message);
        }
        for (int limit : new int[] {100, Unitdata.NARROWBAND_LENGTH, Unitdata.MAX_LENGTH}) {
            segments(message, limit);
        }
    }

    private static Unitdata writeAndRead(Unitdata message) {
        byte[] bytes = new byte[message.encodedLength()];
        Unitdata again = new Unitdata();
        check(message.encode(bytes, 0) == bytes.length, "a message is as long as announced");
        check(again.decode(bytes, 0, bytes.length) == Unitdata.Reading.OK, "what was written decodes");
        check(
                again.type == message.type
                        && again.classOrCause == message.classOrCause
                        && again.hopCounter == message.hopCounter
                        && again.called.sameAs(message.called)
                        && again.calling.sameAs(message.calling)
                        && again.data.sameAs(message.data)
                        && again.optional.sameAs(message.optional),
                "a message reads as it was written");
        return again;
    }

    private static void address(Octets encoded) {
        SccpAddress address = new SccpAddress();
        if (!address.decode(encoded)) {
            return;
        }
        byte[] bytes = new byte[SccpAddress.MAX_LENGTH];
        SccpAddress again = new SccpAddress();
        check(again.decode(alone(new Octets().wrap(bytes, 0, address.encode(bytes, 0)))), "a written address decodes");
        check(
                again.routeOnSsn == address.routeOnSsn
                        && again.pointCode == address.pointCode
                        && again.ssn == address.ssn
                        && again.translationType == address.translationType
                        && again.numberingPlan == address.numberingPlan
                        && again.nature == address.nature
                        && again.digits.sameAs(address.digits),
                "an address reads as it was written");
    }

    private static void segments(Unitdata message, int limit) {
        Segmenter segmenter = new Segmenter();
        int count = segmenter.split(message, limit, 7);
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
            check(segmenter.segment(i).fits(Math.min(limit, Segmenter.MAX_SEGMENT_LENGTH)), "a segment fits");
            Unitdata segment = writeAndRead(segmenter.segment(i));
            check(segment.isFirstSegment() == (i == 0), "only the first segment says so");
            check(segment.remainingSegments() == count - 1 - i, "segments count down");
            check(segment.importance() == message.importance(), "a segment keeps the importance");
            data.writeBytes(alone(segment.data).array());
        }
        check(count == 0 || Arrays.equals(data.toByteArray(), message.data.array()), "the segments hold all the data");
    }

    static void tcap(byte[] input) {
        walk(Octets.of(input), 0);
        boolean mayBeSri = MapRequest.mayBeForTheNplr(Octets.of(input));
        check(!mayBeSri || input[0] == TcapMessage.BEGIN, "a request is a Begin");
        TcapMessage tcap = new TcapMessage();
        if (!tcap.decode(Octets.of(input))) {
            return;
        }
        for (Octets part : List.of(tcap.otid, tcap.dtid, tcap.context, tcap.parameter)) {
            part.wrap(alone(part));
        }
        InitialDp initialDp = new InitialDp();
        if (initialDp.decode(tcap) == InitialDp.Reading.OK) {
            check(initialDp.serviceKey() >= InitialDp.BAD_KEY, "a service key is one, or is marked as bad");
            fromParameter(initialDp.called.digits, tcap);
        }
        CcbsRequest ccbs = new CcbsRequest();
        if (ccbs.decode(tcap)) {
            fromParameter(ccbs.called.digits, tcap);
        }
        MapRequest request = new MapRequest();
        MapOperation operation = request.decode(tcap);
        if (operation != null && request.hasMsisdn()) {
            fromParameter(request.msisdn().digits, tcap);
        }
        if (operation != null) {
            BerWriter writer = new BerWriter().wrap(new byte[0xFF], 0);
            MapReply.error(writer, tcap, request.version(), MapError.NPDB_MISMATCH);
            TcapMessage reply = new TcapMessage();
            check(reply.decode(alone(writer.finish(new Octets()))), "an answer decodes");
            check(
                    reply.dtid.sameAs(tcap.otid)
                            && reply.invokeId() == tcap.invokeId()
                            && reply.context.sameAs(tcap.context),
                    "an answer echoes the ids and the context");
        }
    }

    private static void fromParameter(Digits number, TcapMessage tcap) {
        check(number.length() >= 0 && number.length() < 2 * tcap.parameter.length(), "a number fits its parameter");
    }

    private static void walk(Octets elements, int depth) {
        BerReader reader = new BerReader().wrap(elements);
        int read = 0;
        while (reader.next()) {
            read += alone(reader.element(new Octets())).length();
            Octets value = alone(reader.value(new Octets()));
            check(!reader.isInteger() || (reader.integer() < 0) == (value.at(0) > 0x7F), "an integer keeps its sign");
            if (depth < MAX_DEPTH) {
                walk(value, depth + 1);
            }
        }
        check(reader.malformed() || read == elements.length(), "the elements fill their level");
    }
}
