package mnpsrf.app.relay;

import mnpsrf.app.routing.NumberClass;
import mnpsrf.npdb.Msisdn;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.Association;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.map.MapOperation;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;
import org.jspecify.annotations.Nullable;

/** A place in the ring: a message as it came, and what becomes of it. One stage owns it at a time. */
public final class Slot {
    /** Where the parts that we write lie in {@link #scratch}. */
    static final int CALLED_AT = 0;

    static final int CALLING_AT = CALLED_AT + SccpAddress.MAX_LENGTH;
    static final int DATA_AT = CALLING_AT + 0xFF + 2;

    /** Enough for a narrowband message, and small enough for the ring to stay in the cache. */
    private static final int USUAL_LENGTH = 320;

    public final RoutingLabel label = new RoutingLabel();
    public final Unitdata in = new Unitdata();

    /** The place in the configuration of the link that it came on. */
    public int link;

    /** Null for a message that came from no socket. */
    public @Nullable Association source;

    public @Nullable MapOperation operation;
    public long number;
    public @Nullable NumberClass numberClass;
    public Outcome outcome = Outcome.DROPPED;

    /** Null if the message was served. */
    public @Nullable Reason reason;

    /** What leaves, unless it is dropped. */
    public final Unitdata out = new Unitdata();

    public int dpc;
    public int networkIndicator;

    /** Null for a reply that goes back on the association that brought the request. */
    public @Nullable RouteSet route;

    final byte[] scratch = new byte[DATA_AT + 0xFF];
    byte[] bytes = new byte[USUAL_LENGTH];
    int length;

    /** Whether {@link #in} is a sound view of the bytes. */
    boolean decoded;

    public void load(int linkIndex, RoutingLabel arrived, Octets payload) {
        link = linkIndex;
        label.copy(arrived);
        length = payload.length();
        if (length > Unitdata.MAX_LENGTH) {
            return;
        }
        if (length > bytes.length) {
            bytes = new byte[Unitdata.MAX_LENGTH];
        }
        payload.copyTo(bytes, 0);
    }

    public boolean isDecoded() {
        return decoded;
    }

    void begin() {
        decoded = false;
        operation = null;
        number = Msisdn.NONE;
        numberClass = null;
        reason = null;
    }

    public void drop(Reason why) {
        outcome = Outcome.DROPPED;
        reason = why;
    }
}
