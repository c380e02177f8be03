package mnpsrf.bench.load;

/**
 * Writes a job's M3UA DATA messages by patching a template. A message follows from its sequence number alone, which is
 * also its TCAP transaction id. For one thread.
 */
public final class Requests {
    /** ITU's 4-bit field. */
    public static final int SLS_VALUES = 16;

    static final byte[] CALLING = Wire.sccpAddress(Template.MSC_SSN, Country.SENDER_TITLE);

    /** Where a request's TCAP message has the arc that names its application context. */
    private static final int CONTEXT_AT = 38;

    private final Job job;
    private final Numbers numbers;
    private final Subscriber subscriber = new Subscriber();

    // The two have the same layout.
    private final Template relay = new Template(Job.RELAY, Subscriber.DIGITS, Origin.BENCHMARK);
    private final Template nplr = new Template(Job.NPLR, Subscriber.DIGITS, Origin.BENCHMARK);

    final int tcapAt = relay.tcapAt;
    final int tcapLength = relay.tcapLength;

    public Requests(Job job, Numbers numbers) {
        this.job = job;
        this.numbers = numbers;
    }

    /** The size of every message. */
    public int length() {
        return relay.bytes.length;
    }

    /** Where in a message its SCCP part starts. */
    public int sccpOffset() {
        return relay.sccpAt;
    }

    public int sccpLength() {
        return relay.sccpLength;
    }

    /** Writes a message, and returns whom it asks for, which holds until the next call. */
    public Subscriber write(int sequence, byte[] into, int at) {
        Job plain = job.of(sequence);
        numbers.pick(plain, sequence, subscriber);
        (plain == Job.NPLR ? nplr : relay).write(sequence, subscriber.nibbles, into, at);
        return subscriber;
    }

    public static int sls(int sequence) {
        return sequence & (SLS_VALUES - 1);
    }

    /** Tells the two kinds of request apart by one octet, for a baseline that cannot do so before TCAP takes them. */
    public static boolean isForNplr(byte[] tcap) {
        return tcap[CONTEXT_AT] == Template.LOCATION_INFO_RETRIEVAL;
    }
}
