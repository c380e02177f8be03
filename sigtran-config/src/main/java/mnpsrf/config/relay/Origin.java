package mnpsrf.config.relay;

/** Where a message comes from, nearest first. */
public enum Origin {
    OWN,
    NATIONAL,
    ABROAD
}
