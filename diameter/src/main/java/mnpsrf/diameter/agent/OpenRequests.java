package mnpsrf.diameter.agent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.diameter.wire.DiameterMessage;
import org.jspecify.annotations.Nullable;

/**
 * The requests that have gone on and have no answer yet, each as it came. The hop-by-hop id that we give one is its place
 * here, under a count of that place's uses. Places and their arrays are used again, so steady traffic allocates nothing.
 */
final class OpenRequests {
    private static final int PLACES = DiameterConfig.MAX_OPEN_REQUESTS;

    /** For the copies of all requests together. */
    private static final int MAX_BYTES = 48 << 20;

    private static final int USUAL_BYTES = 512;

    /** A longer array is given up with its request. */
    private static final int KEPT_BYTES = 2_048;

    private static final byte[] EMPTY = new byte[0];

    static final class Request {
        int id;
        byte[] bytes = EMPTY;
        int length;
        int endToEnd;

        /** Null while the place is free. */
        @Nullable
        Connection from;

        /** Null while it waits for another next hop. */
        @Nullable
        Connection to;

        long deadline;
        boolean hasFailedOver;
    }

    private final List<Request> all = new ArrayList<>();
    private final ArrayDeque<Request> free = new ArrayDeque<>();
    private int bytes;

    /** Null if there is no room. */
    @Nullable
    Request add(DiameterMessage message, Connection from, long deadline) {
        if (free.isEmpty() && all.size() < PLACES) {
            Request fresh = new Request();
            fresh.id = all.size();
            all.add(fresh);
            free.push(fresh);
        }
        Request request = free.peek();
        if (request == null || (request.bytes.length < message.length() && !grow(request, message.length()))) {
            return null;
        }
        free.pop();
        request.id += PLACES;
        request.length = message.length();
        System.arraycopy(message.array(), message.start(), request.bytes, 0, request.length);
        request.endToEnd = message.endToEnd();
        request.from = from;
        request.deadline = deadline;
        request.hasFailedOver = false;
        from.awaited++;
        return request;
    }

    private boolean grow(Request request, int length) {
        int size = (length + USUAL_BYTES - 1) / USUAL_BYTES * USUAL_BYTES;
        if (bytes + size - request.bytes.length > MAX_BYTES) {
            // What a past burst has left behind must not keep a request out.
            free.forEach(this::giveUpArray);
        }
        if (bytes + size - request.bytes.length > MAX_BYTES) {
            return false;
        }
        bytes += size - request.bytes.length;
        request.bytes = new byte[size];
        return true;
    }

    private void giveUpArray(Request request) {
        bytes -= request.bytes.length;
        request.bytes = EMPTY;
    }

    /** Says which connection owes the answer. */
    static void assign(Request request, @Nullable Connection to) {
        if (request.to != null) {
            request.to.owed--;
        }
        request.to = to;
        if (to != null) {
            to.owed++;
        }
    }

    /** Null if the connection owes no such answer. */
    @Nullable
    Request answeredBy(DiameterMessage answer, Connection connection) {
        int place = answer.hopByHop() & (PLACES - 1);
        Request request = place < all.size() ? all.get(place) : null;
        return request != null
                        && request.id == answer.hopByHop()
                        && connection.equals(request.to)
                        && request.endToEnd == answer.endToEnd()
                ? request
                : null;
    }

    void remove(Request request) {
        assign(request, null);
        Objects.requireNonNull(request.from).awaited--;
        request.from = null;
        if (request.bytes.length > KEPT_BYTES) {
            giveUpArray(request);
        }
        free.push(request);
    }

    int count() {
        return all.size() - free.size();
    }

    /** How many places have ever been used. */
    int places() {
        return all.size();
    }

    Request at(int place) {
        return all.get(place);
    }
}
