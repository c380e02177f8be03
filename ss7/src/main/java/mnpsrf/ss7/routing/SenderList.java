package mnpsrf.ss7.routing;

import java.util.BitSet;
import mnpsrf.config.relay.Senders;
import mnpsrf.npdb.model.PrefixTable;
import mnpsrf.sigtran.Digits;

/** Nodes that the configuration lists for some right or service. Immutable. */
public final class SenderList {
    private final PrefixTable<Boolean> titles = new PrefixTable<>();
    private final BitSet pointCodes = new BitSet();
    private final boolean empty;

    public SenderList(Senders senders) {
        senders.titlePrefixes().forEach(prefix -> titles.putPrefix(prefix, true));
        senders.pointCodes().forEach(pointCodes::set);
        empty = senders.isEmpty();
    }

    public boolean isEmpty() {
        return empty;
    }

    public boolean hasTitle(Digits international) {
        return titles.find(international.array(), international.length()) != null;
    }

    public boolean hasPointCode(int pointCode) {
        return pointCode >= 0 && pointCodes.get(pointCode);
    }
}
