package mnpsrf.ip.server;

import java.util.Objects;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.status.Outcome;
import org.jspecify.annotations.Nullable;

/** One request, its reply, and how it ended. A thread fills the same one again and again. */
public final class Exchange {

    private final Source source = new Source();
    private final Reply reply;
    private final int unreadOperation;
    private final boolean onStream;

    private byte[] request = new byte[0];
    private int start;
    private int end;
    private int group;
    private Phase phase = Phase.WAITING;
    private @Nullable Resolver resolver;

    private int operation;
    private long number;
    private @Nullable Resolution found;
    private @Nullable Failure failure;
    private int replyPort;
    private boolean lastOnStream;

    public Exchange(Dialect dialect, boolean onStream) {
        this.onStream = onStream;
        reply = new Reply(dialect.maxReply());
        unreadOperation = dialect.operations().size() - 1;
    }

    /** For the requests from now on. */
    public void use(Resolver numbers, Phase now) {
        resolver = numbers;
        phase = now;
    }

    /** Starts on a request, whose source has been set. */
    public void begin(byte[] array, int from, int to, int clientGroup) {
        request = array;
        start = from;
        end = to;
        group = clientGroup;
        operation = unreadOperation;
        number = Msisdn.NONE;
        found = null;
        failure = null;
        replyPort = source.port();
        lastOnStream = false;
        reply.cut(0);
    }

    public Source source() {
        return source;
    }

    /** The array that holds the request, from {@link #start} to {@link #end}. */
    public byte[] request() {
        return request;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public boolean isOnStream() {
        return onStream;
    }

    /** The place of the client's group among the configured ones. */
    public int group() {
        return group;
    }

    public Phase phase() {
        return phase;
    }

    /** One that stays empty is not sent. */
    public Reply reply() {
        return reply;
    }

    /** By its place among the dialect's operations. */
    public void setOperation(int index) {
        operation = index;
    }

    int operation() {
        return operation;
    }

    /** The packed number or first digits that the request is about, for traces and alarms. */
    public void setNumber(long msisdn) {
        number = msisdn;
    }

    long number() {
        return number;
    }

    /** Who serves the number that was set. If that is not known, it gives null and the exchange has failed. */
    public @Nullable Resolution lookUp() {
        Resolution resolution = Objects.requireNonNull(resolver).resolve(number);
        if (resolution.result() == Resolution.Result.FOUND) {
            found = resolution;
        } else {
            fail(resolution.result() == Resolution.Result.IN_NO_RANGE ? Failure.UNKNOWN_NUMBER : Failure.NPDB_FAILURE);
        }
        return found;
    }

    public @Nullable Resolution found() {
        return found;
    }

    /** The first reason counts. */
    public void fail(Failure why) {
        if (failure == null) {
            failure = why;
        }
    }

    /** One that is set before the responder runs is a reason to refuse the request: it is too large, or over the rate. */
    public @Nullable Failure failure() {
        return failure;
    }

    /** A reply goes to the source's address, and on UDP to this port. */
    public void setReplyPort(int port) {
        replyPort = port;
    }

    public int replyPort() {
        return replyPort;
    }

    /** Has a connection closed after the reply, since it is not known where the next request starts. */
    public void endStream() {
        lastOnStream = true;
    }

    public boolean endsStream() {
        return lastOnStream;
    }

    public Outcome outcome() {
        if (reply.length() > 0) {
            return Outcome.ANSWERED;
        }
        return failure == null ? Outcome.ACCEPTED : Outcome.DROPPED;
    }

    /** How it ended, in words that continue "the request". */
    public String fate(Dialect dialect) {
        return (reply.length() > 0 ? "is answered with " + dialect.describe(reply.toArray()) : "gets no answer")
                + (failure == null ? "" : ", since " + failure.description());
    }
}
