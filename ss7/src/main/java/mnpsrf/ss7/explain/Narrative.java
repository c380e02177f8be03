package mnpsrf.ss7.explain;

import mnpsrf.config.relay.Operation;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberClass;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;

/** One line on a message that has been decided. */
public final class Narrative {
    private Narrative() {}

    public static String line(Message message) {
        String from = message.arrival().isDecoded()
                ? " from " + address(message.arrival().sccp().calling)
                : "";
        return subject(message) + from + " (" + message.arrival().label().opc + "): " + fate(message);
    }

    /** What it is, and for whom. */
    public static String subject(Message message) {
        Operation known = message.verdict().operation();
        NumberClass numberClass = message.verdict().numberClass();
        String operation = known != null
                ? known.label()
                : message.arrival().isDecoded() ? message.arrival().sccp().type.name() : "a message";
        if (message.verdict().reason() == Reason.ANSI_ADDRESS) {
            return operation + " to an ANSI address";
        }
        if (message.verdict().number() == Msisdn.NONE) {
            return message.arrival().isDecoded()
                    ? operation + " to " + address(message.arrival().sccp().called)
                    : operation;
        }
        return operation + " for " + Msisdn.toString(message.verdict().number())
                + (numberClass == null ? "" : ", " + numberClass.label() + ",");
    }

    public static String fate(Message message) {
        String why = why(message);
        return switch (message.verdict().outcome()) {
            case RELAYED ->
                "relayed to " + message.departure().dpc() + " as "
                        + address(message.departure().sccp().called) + edit(message) + why;
            case ANSWERED -> "answered with " + answer(message) + why;
            case RETURNED -> "returned with cause " + message.departure().sccp().classOrCause + why;
            case DROPPED -> "dropped" + why;
            case ACCEPTED -> "accepted";
        };
    }

    static String why(Message message) {
        Reason reason = message.verdict().reason();
        return reason == null ? "" : ", since " + reason.description() + " (" + reason.label() + ")";
    }

    /** Words to follow those on where a message is relayed to. */
    static String edit(Message message) {
        return message.departure().isEdited()
                ? Dialled.in(message.departure().sccp().data)
                        .map(number -> ", with the number " + number)
                        .orElse("")
                : "";
    }

    private static String answer(Message message) {
        SccpAddress to = new SccpAddress();
        boolean management = to.decode(message.departure().sccp().called) && to.ssn == SccpAddress.SSN_MANAGEMENT;
        return management
                ? "subsystem allowed"
                : Answers.describe(
                        message.departure().sccp().data, message.verdict().operation() == Operation.INITIAL_DP);
    }

    /** Its title, or failing that its subsystem. */
    public static String address(Octets encoded) {
        SccpAddress address = new SccpAddress();
        if (!address.decode(encoded)) {
            return "an unreadable address";
        }
        return address.hasTitle() ? address.digits.toString() : "subsystem " + Math.max(address.ssn, 0);
    }
}
