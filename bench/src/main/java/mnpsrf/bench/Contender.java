package mnpsrf.bench;

import java.util.Locale;
import mnpsrf.bench.load.Job;

/** What is compared. */
enum Contender {
    /** The shipped relay. */
    SRF,
    JSS7,
    /** Over TCP the bare Netty forwarder, and over SCTP an echo that bundles. */
    FLOOR,
    /** The bare Netty forwarder, on either transport. */
    FORWARDER,
    /** jSS7 relaying by global title alone, with no lookup: the most that it can do. */
    GTT;

    boolean isJss7() {
        return this == JSS7 || this == GTT;
    }

    /** Whether it sends each request back as it is. */
    boolean echoes() {
        return this == FLOOR || this == FORWARDER;
    }

    /** jSS7's servers have one association, and no services. */
    boolean does(Job job) {
        return !isJss7() || (job != Job.REALISTIC && job != Job.EDIT);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
