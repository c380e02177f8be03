package mnpsrf.ss7.explain;

import java.util.Map;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.inap.IsupNumber;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;
import org.jspecify.annotations.Nullable;

/** Puts the TCAP message that ends or continues a dialogue into words. It knows the answers that the relay gives. */
public final class Answers {
    private static final Map<Integer, String> ERRORS = Map.of(
            1,
            "unknownSubscriber",
            32,
            "sm-DeliveryFailure",
            34,
            "systemFailure",
            36,
            "unexpectedDataValue",
            49,
            "ati-NotAllowed");
    private static final Map<Integer, String> IN_ERRORS =
            Map.of(7, "missingParameter", 11, "systemFailure", 12, "taskRefused", 15, "unexpectedDataValue");

    private Answers() {}

    public static String describe(Octets data) {
        return describe(data, false);
    }

    /** IN and MAP give the same codes to different errors. */
    static String describe(Octets data, boolean in) {
        TcapMessage tcap = new TcapMessage();
        if (!tcap.decode(data)) {
            return "user data that is not TCAP";
        }
        if (tcap.type() == TcapMessage.ABORT) {
            return "an abort";
        }
        return switch (tcap.component()) {
            case TcapMessage.RETURN_RESULT -> result(tcap);
            case TcapMessage.RETURN_ERROR ->
                "the error " + (in ? IN_ERRORS : ERRORS).getOrDefault(tcap.code(), String.valueOf(tcap.code()));
            case TcapMessage.REJECT -> "a reject";
            case TcapMessage.INVOKE -> invoke(tcap);
            default -> "no component";
        };
    }

    private static String result(TcapMessage tcap) {
        Octets parameter = tcap.parameter;
        Octets routingNumber = find(parameter, 0x30, 0x30, 0xA8, 0x80);
        if (tcap.code() == 71 && routingNumber != null) {
            return "the routing number " + tbcd(routingNumber, 0);
        }
        Octets smsImsi = find(parameter, 0x30, 0x04);
        Octets node = find(parameter, 0x30, 0xA0, 0x81);
        if (tcap.code() == 45 && smsImsi != null && node != null) {
            return "IMSI " + tbcd(smsImsi, 0) + " and node number " + tbcd(node, 1);
        }
        BerReader fields = new BerReader().wrap(parameter);
        if (tcap.code() != 22 || !fields.next()) {
            return "a result";
        }
        boolean version3 = fields.tag() == 0xA3;
        String imsi = fields.enter().find(version3 ? 0x89 : 0x04) ? tbcd(fields.value(new Octets()), 0) : "none";
        String roaming =
                (version3 ? fields.restart() : fields).find(0x04) ? tbcd(fields.value(new Octets()), 1) : "none";
        return "IMSI " + imsi + " and roaming number " + roaming;
    }

    private static String invoke(TcapMessage tcap) {
        Octets destination = find(tcap.parameter, 0x30, 0xA0, 0x04);
        if (tcap.code() == 20 && destination != null) {
            IsupNumber number = new IsupNumber();
            number.decode(destination);
            return "Connect to " + number.digits;
        }
        return switch (tcap.code()) {
            case 22 -> "ReleaseCall";
            case 31 -> "Continue";
            default -> "operation " + tcap.code();
        };
    }

    private static @Nullable Octets find(Octets elements, int... path) {
        Octets value = new Octets().wrap(elements);
        for (int tag : path) {
            BerReader reader = new BerReader().wrap(value);
            if (!reader.find(tag)) {
                return null;
            }
            reader.value(value);
        }
        return value;
    }

    private static String tbcd(Octets value, int skip) {
        Digits digits = new Digits();
        digits.readTbcd(value.array(), value.offset() + skip, Math.max(0, value.length() - skip));
        return digits.toString();
    }
}
