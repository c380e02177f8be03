package mnpsrf.app.npdb;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import mnpsrf.npdb.change.Missed;
import mnpsrf.npdb.replica.Agreement;
import org.jspecify.annotations.Nullable;

/** What the NPDB's routes take and give. Each is a schema of the same name in openapi.yaml. */
public final class Messages {
    private Messages() {}

    /**
     * The HLR is there only if we serve the number and one is named for it, and the country only if the relay has several.
     * Among {@link Lookups}, one with an error has only the number, as it was given.
     */
    public record NumberState(
            String number,
            @Nullable String network,
            @JsonProperty("class") @Nullable String numberClass,
            @Nullable String hlr,
            @Nullable String routingNumber,
            @Nullable String mcc,
            @Nullable String mnc,
            @Nullable String rangeHolder,
            @Nullable String country,
            @Nullable String lookedUpAs,
            @Nullable String error) {
        /** Starts the line of one that has an error. */
        public static final String ERROR = "error: ";

        /** As the command prints it. */
        public String line() {
            return error != null
                    ? ERROR + error.replaceAll("\\R", " ")
                    : number + " " + network + " " + numberClass + (hlr == null ? "" : " " + hlr);
        }

        static NumberState failed(String number, String error) {
            return new NumberState(number, null, null, null, null, null, null, null, null, null, error);
        }
    }

    public record LookupRequest(@Nullable List<@Nullable String> numbers) {}

    public record Lookups(List<NumberState> numbers) {}

    /** The body of a PUT. */
    public record PortRequest(
            @Nullable String network,
            @Nullable String partyId,
            @Nullable String routingNumber,
            @Nullable String hlr,
            @Nullable String effective,
            @Nullable String source) {}

    /** The body of a DELETE, which needs none. */
    public record DeleteRequest(
            @Nullable String effective, @Nullable String source) {}

    /** The body of a PUT that names an HLR. */
    public record AssignRequest(
            @Nullable String hlr, @Nullable String source) {}

    /** One change of a batch. The action is "set", the default, "delete", "assign" or "unassign". With a last number it is for a block. */
    public record ChangeRequest(
            @Nullable String action,
            @Nullable String number,
            @Nullable String last,
            @Nullable String country,
            @Nullable String network,
            @Nullable String partyId,
            @Nullable String routingNumber,
            @Nullable String hlr,
            @Nullable String effective,
            @Nullable String source) {}

    public record BatchRequest(@Nullable List<@Nullable ChangeRequest> changes) {}

    /**
     * What became of a change. With no network, the range holder serves the number.
     *
     * @param id its place in the journal, by which a scheduled change is cancelled
     * @param time when it was stored, if the history knows
     * @param action "assign" or "unassign" if it is about the HLR alone
     * @param missed only in the answer to a PUT or a DELETE
     */
    public record Entry(
            long id,
            String outcome,
            String number,
            @Nullable String last,
            @Nullable String network,
            @Nullable String routingNumber,
            @Nullable String hlr,
            @Nullable String effective,
            String source,
            @Nullable String time,
            @Nullable String action,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Missed> missed) {
        Entry with(List<Missed> all) {
            return new Entry(
                    id, outcome, number, last, network, routingNumber, hlr, effective, source, time, action, all);
        }
    }

    /** If it is repeated, the idempotency key was known, and nothing was done again. */
    public record Acknowledgment(
            List<Entry> changes,
            boolean repeated,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Missed> missed) {}

    public record State(
            boolean imported,
            long records,
            long generation,
            long position,
            long uncompacted,
            int scheduled,
            boolean canRollBack,
            int format) {}

    /** The problems are those of the stored files, and the orphans records in no range. A replica also has an agreement, or the reason why not. */
    public record Verdict(
            List<String> problems,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> orphans,
            @Nullable Agreement agreement,
            @Nullable String notCompared) {}

    /** A snapshot, a delta or the like, and what became of it. The detail says why it was refused, or what it missed. */
    public record ListedFile(
            long id,
            String name,
            String kind,
            String state,
            String time,
            String actor,
            @Nullable String asOf,
            Map<String, Long> counts,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> countries,
            @Nullable String detail,
            boolean canUndo) {}

    /**
     * What an undo or a rollback did, in ported numbers.
     *
     * @param later the files that came after it, which stay
     * @param cancelled its rows that were still waiting
     */
    public record UndoResult(
            long added,
            long changed,
            long removed,
            long unchanged,
            @Nullable ListedFile file,
            List<ListedFile> later,
            long cancelled,
            List<Missed> missed) {}

    /** What a feed was told to go on with. */
    public record Skipped(
            String feed, String skipped, @Nullable Long next) {}

    public record Acknowledged(int alarms) {}
}
