package mnpsrf.sigtran.link;

/** What became of a message that was offered for sending. */
public enum SendResult {
    QUEUED,
    UNAVAILABLE,
    CONGESTED,
    TOO_LONG
}
