package mnpsrf.config.relay;

import java.time.Duration;
import java.util.Set;

/** The operations whose dialogues the relay ends and opens anew (GSM 03.66, B.4.2). With none, it is off. */
public record HigherLevelConfig(Set<Operation> operations, Duration timeout, Duration ccbsTimeout, int maxDialogues) {}
