package mnpsrf.config.relay;

/** How a country's networks share the work of finding a number (GSM 03.66, 4.2). */
public enum Convention {
    DIRECT,
    INDIRECT,
    INDIRECT_WITH_REFERENCE
}
