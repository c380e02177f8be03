package mnpsrf.ss7.replay;

import java.util.LinkedHashMap;
import java.util.Map;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;

/** Picks out of an answer what decides a call, so that the form of a length or an optional extra makes no difference. */
final class AnswerFields {
    private static final int SEND_ROUTING_INFO = 22;
    private static final int SEND_ROUTING_INFO_FOR_SM = 45;
    private static final int ANY_TIME_INTERROGATION = 71;
    private static final int CONNECT = 20;
    private static final int OCTET_STRING = 0x04;

    private final Map<String, String> fields = new LinkedHashMap<>();

    private AnswerFields() {}

    static Map<String, String> of(Octets data) {
        TcapMessage tcap = new TcapMessage();
        if (!tcap.decode(data)) {
            return Map.of("answer", "unreadable");
        }
        AnswerFields answer = new AnswerFields();
        answer.fields.put("answer", kind(tcap));
        BerReader parameter = new BerReader().wrap(tcap.parameter);
        if (parameter.next()) {
            boolean result = tcap.component() == TcapMessage.RETURN_RESULT;
            if (result && tcap.code() == SEND_ROUTING_INFO) {
                answer.routingInfo(parameter);
            } else if (result && tcap.code() == SEND_ROUTING_INFO_FOR_SM) {
                answer.routingInfoForSm(parameter.enter());
            } else if (result && tcap.code() == ANY_TIME_INTERROGATION) {
                answer.portabilityInfo(parameter.enter());
            } else if (tcap.component() == TcapMessage.INVOKE && tcap.code() == CONNECT) {
                answer.connect(parameter.enter());
            }
        }
        return answer.fields;
    }

    private static String kind(TcapMessage tcap) {
        return switch (tcap.component()) {
            case TcapMessage.RETURN_RESULT -> "result";
            case TcapMessage.RETURN_ERROR -> "error " + tcap.code();
            case TcapMessage.INVOKE -> "operation " + tcap.code();
            case TcapMessage.REJECT -> "reject";
            default -> tcap.type() == TcapMessage.ABORT ? "abort" : "no component";
        };
    }

    /** Version 3 tags the IMSI. Before it, the IMSI is the first of two plain strings. */
    private void routingInfo(BerReader result) {
        boolean version3 = result.tag() == 0xA3;
        result.enter();
        if (result.find(version3 ? 0x89 : OCTET_STRING)) {
            fields.put("imsi", digits(result, 0));
        } else {
            result.restart();
        }
        if (result.find(OCTET_STRING)) {
            putAddress("roaming-number", result);
        }
    }

    private void routingInfoForSm(BerReader result) {
        if (result.find(OCTET_STRING)) {
            fields.put("imsi", digits(result, 0));
        }
        if (result.restart().find(0xA0) && result.enter().find(0x81)) {
            putAddress("node-number", result);
        }
    }

    private void putAddress(String field, BerReader address) {
        if (address.length() > 0) {
            fields.put(
                    field,
                    digits(address, 1) + " (nature "
                            + ((address.value(new Octets()).at(0) >> 4) & 7) + ")");
        }
    }

    private void portabilityInfo(BerReader result) {
        if (result.find(0x30) && result.enter().find(0xA8)) {
            result.enter();
            while (result.next()) {
                switch (result.tag()) {
                    case 0x80 -> fields.put("routing-number", digits(result, 0));
                    case 0x81 -> fields.put("imsi", digits(result, 0));
                    case 0x83 ->
                        fields.put(
                                "portability-status", result.value(new Octets()).toString());
                    default -> {}
                }
            }
        }
    }

    /** The destination is an ISUP called party number: the odd flag and nature, the plan, and then the digits. */
    private void connect(BerReader argument) {
        if (argument.find(0xA0) && argument.enter().find(OCTET_STRING) && argument.length() > 2) {
            Octets number = argument.value(new Octets());
            Digits digits = new Digits();
            digits.readBcd(number.array(), number.offset() + 2, 2 * (number.length() - 2) - (number.at(0) >> 7));
            digits.dropStopDigits();
            fields.put("destination", digits + " (nature " + (number.at(0) & 0x7F) + ")");
        }
    }

    private static String digits(BerReader element, int from) {
        Octets value = element.value(new Octets());
        Digits digits = new Digits();
        return digits.readTbcd(value.array(), value.offset() + from, value.length() - from)
                ? digits.toString()
                : value.toString();
    }
}
