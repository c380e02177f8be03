package mnpsrf.sigtran.link;

import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;

/** Sends a BEAT after T(beat) of silence, and gives the peer up after twice that (RFC 4666, 4.3.4.6). */
final class Heartbeat {
    private final Association association;
    private final long interval;
    private boolean heard = true;
    private boolean asked;
    private long lastHeard;
    private int sequence;

    Heartbeat(Association association) {
        this.association = association;
        interval = association.link.spec().timers().heartbeat().toNanos();
    }

    /** Any message shows that the peer lives. This reads no clock, since it runs for each. */
    void heard() {
        heard = true;
    }

    long silence(long now) {
        return heard ? 0 : now - lastHeard;
    }

    /** A peer that is still coming up is not timed. */
    void tick(long now, boolean up) {
        if (heard || !up) {
            heard = false;
            asked = false;
            lastHeard = now;
        } else if (interval > 0 && now - lastHeard >= 2 * interval && asked) {
            association.abort("it answers no heartbeat");
        } else if (interval > 0 && now - lastHeard >= interval && !asked) {
            asked = true;
            association.send(new M3uaBuilder(M3uaType.BEAT)
                    .integers(M3uaTag.HEARTBEAT_DATA, Integer.toUnsignedLong(++sequence)));
        }
    }
}
