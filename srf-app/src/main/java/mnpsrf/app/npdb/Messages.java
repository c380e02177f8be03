package mnpsrf.app.npdb;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import mnpsrf.npdb.Agreement;
import org.jspecify.annotations.Nullable;

/** What the NPDB's routes take and give. Each is a schema of the same name in openapi.yaml. */
public final class Messages {
    private Messages() {}

    /** The HLR is there only if the number's record names one. */
    public record NumberState(
            String number,
            String network,
            @JsonProperty("class") String numberClass,
            @Nullable String hlr) {}

    /** The body of a PUT. */
    public record PortRequest(
            @Nullable String network,
            @Nullable String partyId,
            @Nullable String hlr,
            @Nullable String effective,
            @Nullable String source) {}

    /** The body of a DELETE, which needs none. */
    public record DeleteRequest(
            @Nullable String effective, @Nullable String source) {}

    /** One change of a batch. The action is "set", the default, or "delete". With a last number it is for a block. */
    public record ChangeRequest(
            @Nullable String action,
            @Nullable String number,
            @Nullable String last,
            @Nullable String network,
            @Nullable String partyId,
            @Nullable String hlr,
            @Nullable String effective,
            @Nullable String source) {}

    public record BatchRequest(@Nullable List<@Nullable ChangeRequest> changes) {}

    /**
     * What became of a change. With no network, the range holder serves the number.
     *
     * @param id its place in the journal, by which a scheduled change is cancelled
     * @param time when it was stored, if the history knows
     */
    public record Entry(
            long id,
            String outcome,
            String number,
            @Nullable String last,
            @Nullable String network,
            @Nullable String hlr,
            @Nullable String effective,
            String source,
            @Nullable String time) {}

    /** If it is repeated, the idempotency key was known, and nothing was done again. */
    public record Acknowledgment(List<Entry> changes, boolean repeated) {}

    public record State(
            boolean imported,
            long records,
            long generation,
            long position,
            long uncompacted,
            int scheduled,
            boolean canRollBack) {}

    /** The problems are those of the stored files. A replica also has an agreement, or the reason why not. */
    public record Verdict(
            List<String> problems,
            @Nullable Agreement agreement,
            @Nullable String notCompared) {}
}
