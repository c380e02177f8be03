package mnpsrf.npdb;

import mnpsrf.npdb.Numbering.Network;
import org.jspecify.annotations.Nullable;

/** Number ranges by their digits, for a longest-prefix search that allocates nothing. */
final class RangeTree {
    private final @Nullable RangeTree[] children = new RangeTree[10];
    private @Nullable Network holder;
    private boolean leaf = true;

    void add(String range, Network network) {
        RangeTree node = this;
        for (int i = 0; i < range.length(); i++) {
            int digit = range.charAt(i) - '0';
            RangeTree child = node.children[digit];
            if (child == null) {
                child = new RangeTree();
                node.children[digit] = child;
                node.leaf = false;
            }
            node = child;
        }
        node.holder = network;
    }

    @Nullable
    Network holder(long msisdn) {
        Network found = null;
        RangeTree node = this;
        for (int i = 0; i < Msisdn.length(msisdn); i++) {
            node = node.children[Msisdn.digit(msisdn, i)];
            if (node == null) {
                break;
            }
            found = node.holder == null ? found : node.holder;
        }
        return found;
    }

    /** The size, a power of ten, of an aligned block around a number that is sure to have one holder. */
    long numbersAlike(long msisdn) {
        int depth = 0;
        for (RangeTree node = this; node != null && !node.leaf && depth < Msisdn.length(msisdn); depth++) {
            node = node.children[Msisdn.digit(msisdn, depth)];
        }
        long size = 1;
        for (; depth < Msisdn.length(msisdn); depth++) {
            size *= 10;
        }
        return size;
    }
}
