package mnpsrf.ss7.replay;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.explain.Dialled;
import org.jspecify.annotations.Nullable;

/** What a relay did with a message, in the terms that are compared. The details are by the name of their field. */
record Fate(Outcome outcome, int dpc, @Nullable Party called, Map<String, String> details) {
    static final Fate NOTHING_SENT = new Fate(Outcome.DROPPED, 0, null, Map.of());

    /** One field in which two relays disagree. */
    record Difference(String field, String ours, String theirs) {}

    static Fate of(Outcome outcome, int dpc, Unitdata sent) {
        if (!outcome.sends()) {
            return NOTHING_SENT;
        }
        Map<String, String> details = switch (outcome) {
            case ANSWERED -> AnswerFields.of(sent.data);
            case RETURNED -> Map.of("return-cause", Integer.toString(sent.classOrCause));
            default ->
                Dialled.in(sent.data)
                        .map(number -> Map.of("dialled-number", number.toString()))
                        .orElse(Map.of());
        };
        return new Fate(outcome, dpc, Party.of(sent.called), details);
    }

    /** With another outcome, all else differs too, and is not listed. */
    List<Difference> against(Fate theirs) {
        if (outcome != theirs.outcome) {
            return List.of(new Difference("outcome", outcome.label(), theirs.outcome.label()));
        }
        List<Difference> found = new ArrayList<>();
        if (dpc != theirs.dpc) {
            found.add(new Difference("dpc", Integer.toString(dpc), Integer.toString(theirs.dpc)));
        }
        if (called != null && theirs.called != null && !called.means(theirs.called)) {
            found.add(new Difference("called-address", called.toString(), theirs.called.toString()));
        }
        Set<String> fields = new LinkedHashSet<>(details.keySet());
        // Of a message that was relayed in segments, the number cannot be read, and what is not known cannot differ.
        if (outcome == Outcome.RELAYED) {
            fields.retainAll(theirs.details.keySet());
        } else {
            fields.addAll(theirs.details.keySet());
        }
        for (String field : fields) {
            String ours = details.getOrDefault(field, "none");
            String other = theirs.details.getOrDefault(field, "none");
            if (!ours.equals(other)) {
                found.add(new Difference(field, ours, other));
            }
        }
        return found;
    }
}
