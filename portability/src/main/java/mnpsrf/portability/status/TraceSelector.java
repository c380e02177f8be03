package mnpsrf.portability.status;

import mnpsrf.npdb.model.Msisdn;
import org.jspecify.annotations.Nullable;

/**
 * Which messages a trace shows: those that fit every part that is given.
 *
 * @param prefix the first digits of the number, or of the called title where a message has no number
 * @param calling the start of the calling title, or of a client's address or identity
 * @param pointCode the one that a message came from
 * @param link the one that it came on, or its front end's name
 */
public record TraceSelector(
        @Nullable String prefix,
        @Nullable String calling,
        @Nullable Integer pointCode,
        @Nullable String link,
        @Nullable Outcome outcome) {
    private static final ThreadLocal<Parties> PARTIES = ThreadLocal.withInitial(Parties::new);

    /** It allocates nothing, and reads the addresses only if it must. */
    boolean matches(MessageReport report) {
        boolean hasNumber = report.number != Msisdn.NONE;
        if ((outcome != null && outcome.ordinal() != report.outcome)
                || (prefix != null && hasNumber && !starts(report.number, prefix))) {
            return false;
        }
        if (calling == null && pointCode == null && link == null && (prefix == null || hasNumber)) {
            return true;
        }
        Parties parties = PARTIES.get();
        report.readParties(parties);
        return (prefix == null || hasNumber || parties.called().lastIndexOf(prefix, 0) == 0)
                && (calling == null || parties.calling().lastIndexOf(calling, 0) == 0)
                && (pointCode == null || pointCode == parties.pointCode())
                && (link == null || link.equals(parties.link()));
    }

    private static boolean starts(long number, String digits) {
        return Msisdn.length(number) >= digits.length()
                && Msisdn.prefix(number, digits.length()) == Msisdn.parse(digits);
    }

    /** Words to follow "Tracing". */
    public String inWords() {
        return (prefix == null ? "all" : prefix)
                + (calling == null ? "" : " from " + calling)
                + (pointCode == null ? "" : " at point code " + pointCode)
                + (link == null ? "" : " on " + link)
                + (outcome == null ? "" : ", if " + outcome.label() + ",");
    }
}
