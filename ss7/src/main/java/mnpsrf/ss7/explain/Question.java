package mnpsrf.ss7.explain;

import java.nio.ByteBuffer;
import java.util.Objects;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.Country;
import mnpsrf.portability.Refusal;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.inap.InitialDp;
import mnpsrf.sigtran.inap.IsupNumber;
import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.map.MapOperation;
import mnpsrf.sigtran.map.MapQuestion;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapReply;
import org.jspecify.annotations.Nullable;

/**
 * A made-up request about a subscriber, addressed as a switch or an SMSC would.
 *
 *
 * @param sender the calling title; null for an address that has none
 */
public record Question(
        Operation operation,
        Variant variant,
        String msisdn,
        @Nullable String sender) {

    /** What an operation's name leaves open. */
    public enum Variant {
        PLAIN,
        /** An anyTimeInterrogation asks for portability information. */
        PORTABILITY,
        /** An InitialDP is on its way to a prepaid SCP. */
        TO_SCP,
        /** The number is that of a short message's sender. */
        OF_SENDER
    }

    private static final int SSN_CAP = 146;

    /** The whole SCCP message, marked as the number's country marks it. */
    public byte[] encode(RelayConfig config, Country country) {
        SccpAddress called = new SccpAddress();
        called.newTitle(SccpAddress.NATURE_INTERNATIONAL).append(Digits.of(title(config)));
        called.ssn = SccpAddress.SSN_HLR;
        BerWriter out = new BerWriter().wrap(new byte[0xFF], 0);
        switch (operation) {
            case CCBS -> writeCcbs(out, called);
            case INITIAL_DP, INITIAL_DP_SMS -> {
                if (isToScp()) {
                    writeToScp(out, called, Objects.requireNonNull(config.idpRelay()));
                } else {
                    writeInitialDp(out, called, config.in());
                }
            }
            case MO_FORWARD_SM -> writeSubmit(out, called);
            default -> writeMap(out, called, country.config().routing());
        }
        SccpAddress calling = new SccpAddress();
        calling.ssn = SccpAddress.SSN_MSC;
        calling.routeOnSsn = sender == null;
        if (sender != null) {
            calling.newTitle(SccpAddress.NATURE_INTERNATIONAL).append(Digits.of(sender));
        }
        Unitdata message = new Unitdata();
        message.classOrCause = Unitdata.RETURN_ON_ERROR;
        encode(called, message.called);
        encode(calling, message.calling);
        out.finish(message.data);
        byte[] bytes = new byte[message.encodedLength()];
        message.encode(bytes, 0);
        return bytes;
    }

    private boolean isToScp() {
        return variant == Variant.TO_SCP || operation == Operation.INITIAL_DP_SMS;
    }

    private String title(RelayConfig config) {
        if (isToScp()) {
            return required(config.idpRelay(), "idp-relay").titlePrefixes().get(0);
        }
        if (operation == Operation.MO_FORWARD_SM) {
            return required(config.moSms(), "mo-sms").titlePrefixes().get(0);
        }
        return operation == Operation.INITIAL_DP ? config.node().globalTitle() : msisdn;
    }

    static <T> T required(@Nullable T block, String name) {
        if (block == null) {
            throw Refusal.invalid("the configuration has no block \"" + name + '"');
        }
        return block;
    }

    /** With the first service key, and the first event of a call. */
    private void writeToScp(BerWriter out, SccpAddress called, IdpRelayConfig config) {
        called.ssn = SSN_CAP;
        boolean sms = operation == Operation.INITIAL_DP_SMS;
        Octets context = sms
                ? new Octets()
                        .wrap(
                                ByteBuffer.allocate(Long.BYTES)
                                        .putLong(InitialDp.CAP_3_SMS)
                                        .array(),
                                1,
                                7)
                : new Octets();
        TcapReply.begin(out, context)
                .integer(0x02, sms ? InitialDp.SMS_OPERATION : InitialDp.OPERATION)
                .open(0x30)
                .integer(0x80, config.serviceKeys().stream().findFirst().orElse(0));
        if (sms) {
            international(msisdn).encode(out, 0x81);
        } else {
            isup().encode(out, 0x82);
            config.events().stream()
                    .filter(event -> event != IdpRelayConfig.SMS_COLLECTED_INFO)
                    .findFirst()
                    .ifPresent(event -> out.integer(0x9C, event));
        }
    }

    /** The party that the question is not about has no digits. */
    private void writeSubmit(BerWriter out, SccpAddress called) {
        called.ssn = SccpAddress.SSN_MSC;
        boolean ofSender = variant == Variant.OF_SENDER;
        MapQuestion.writeSubmit(
                out,
                international(called.digits.toString()),
                international(ofSender ? msisdn : ""),
                international(ofSender ? "" : msisdn));
    }

    private static MapAddress international(String digits) {
        MapAddress number = new MapAddress();
        number.nature = MapAddress.NATURE_INTERNATIONAL;
        number.digits.append(Digits.of(digits));
        return number;
    }

    private void writeMap(BerWriter out, SccpAddress called, RelayConfig.Routing routing) {
        MapAddress number = international(msisdn);
        if (operation == Operation.OPTIMAL_ROUTING) {
            MapQuestion.write(out, MapOperation.SEND_ROUTING_INFO, MapQuestion.Variant.OPTIMAL_ROUTING, number);
            return;
        }
        if (operation == Operation.SEND_ROUTING_INFO) {
            called.translationType = Objects.requireNonNullElse(routing.callTranslationType(), 0);
        }
        MapQuestion.write(
                out,
                MapOperation.valueOf(operation.name()),
                variant == Variant.PORTABILITY ? MapQuestion.Variant.PORTABILITY : MapQuestion.Variant.PLAIN,
                number);
    }

    private void writeCcbs(BerWriter out, SccpAddress called) {
        called.ssn = SccpAddress.SSN_SUPPLEMENTARY_SERVICES;
        called.translationType = SccpAddress.TT_CCBS;
        isup().encode(TcapReply.begin(out, new Octets()).integer(0x02, 1).open(0x30), 0x04);
    }

    private void writeInitialDp(BerWriter out, SccpAddress called, @Nullable InConfig in) {
        if (in == null) {
            throw Refusal.invalid("InitialDP is not answered, since the configuration has no block \"in\"");
        }
        called.ssn = Objects.requireNonNullElse(in.inapSsn(), Objects.requireNonNullElse(in.capSsn(), 0));
        int key = in.serviceKeys().isEmpty() ? 0 : in.serviceKeys().get(0);
        isup().encode(
                        TcapReply.begin(out, new Octets())
                                .integer(0x02, InitialDp.OPERATION)
                                .open(0x30)
                                .integer(0x80, key),
                        0x82);
    }

    private IsupNumber isup() {
        IsupNumber number = new IsupNumber();
        number.nature = IsupNumber.NATURE_INTERNATIONAL;
        number.digits.append(Digits.of(msisdn));
        return number;
    }

    private static void encode(SccpAddress address, Octets view) {
        byte[] bytes = new byte[SccpAddress.MAX_LENGTH];
        view.wrap(bytes, 0, address.encode(bytes, 0));
    }
}
