package mnpsrf.sigtran.link;

import org.jspecify.annotations.Nullable;

/** How an application server's traffic is shared among its ASPs. Broadcast would send each query twice. */
public enum TrafficMode {
    OVERRIDE(1),
    LOADSHARE(2);

    final int code;

    TrafficMode(int code) {
        this.code = code;
    }

    static @Nullable TrafficMode of(long code) {
        return code == OVERRIDE.code ? OVERRIDE : code == LOADSHARE.code ? LOADSHARE : null;
    }
}
