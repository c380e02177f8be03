package mnpsrf.diameter.agent;

import java.util.concurrent.TimeUnit;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.diameter.wire.MessageWriter;
import org.jspecify.annotations.Nullable;

/** A configured neighbour, through all its connections and through reloads. Times are in nanoseconds. */
final class Peer {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    final byte[] name;
    DiameterConfig.Peer config;

    /** Its place in the file, or -1 once it has been removed. */
    int index;

    /** The one that is open. */
    @Nullable
    Connection current;

    @Nullable
    Connection dialling;

    @Nullable
    Connection reserve;

    long nextDial;
    long dialDelay;
    int dials;
    long downSince;
    String lastFailure = "it has not connected";
    long received;

    private long paidUntil;

    Peer(DiameterConfig.Peer config, long now) {
        this.config = config;
        name = MessageWriter.ascii(config.identity());
        nextDial = now;
        downSince = now;
        paidUntil = now;
    }

    String identity() {
        return config.identity();
    }

    /** Holds it to its rate, with a burst of one second's worth. */
    boolean admitsRequest(long now) {
        long owing = Math.max(0, paidUntil - now) + SECOND / config.maxRate();
        if (owing <= SECOND) {
            paidUntil = now + owing;
        }
        return owing <= SECOND;
    }
}
