package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How InitialDP is answered (GSM 03.66, annex A).
 *
 * @param serviceKeys none means any
 */
public record InConfig(
        @Nullable Integer inapSsn,
        @Nullable Integer capSsn,
        List<Integer> serviceKeys,
        NumberForm connect,
        Answer notPorted,
        Answer portedIn,
        Unallocated unallocated,
        int releaseCause) {

    public enum Answer {
        CONTINUE,
        CONNECT
    }

    public enum Unallocated {
        ERROR,
        RELEASE,
        CONTINUE
    }
}
