package mnpsrf.ss7.fuzz;

import java.util.List;
import java.util.Locale;

/** What can be fuzzed. */
enum Target {
    M3UA,
    LINK,
    SCCP,
    TCAP,
    EDITOR,
    TPDU,
    PIPELINE;

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Throws if the input shows a fault. */
    void run(byte[] input) {
        switch (this) {
            case M3UA -> Decoders.m3ua(input);
            case LINK -> LoggedErrors.forbid(() -> LinkTarget.run(input));
            case SCCP -> Decoders.sccp(input);
            case TCAP -> Decoders.tcap(input);
            case EDITOR -> Edits.editor(input);
            case TPDU -> Edits.tpdu(input);
            case PIPELINE -> LoggedErrors.forbid(() -> PipelineTarget.run(input));
        }
    }

    List<String> seeds() {
        return switch (this) {
            case M3UA -> Seeds.m3ua();
            case LINK -> Seeds.link();
            case SCCP -> Seeds.sccp();
            case TCAP -> Seeds.tcap();
            case EDITOR ->
                Edits.messages().stream().map(message -> "030d" + message).toList();
            case TPDU -> Edits.messages();
            case PIPELINE -> Seeds.pipeline();
        };
    }
}
