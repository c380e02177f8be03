package mnpsrf.app.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mnpsrf.npdb.Msisdn;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** Finds the value of the longest prefix. A trie in one array; filled first, and then any thread may read it. */
final class PrefixTable<T> {
    private static final int BRANCHES = 16;

    /** For each node, its children by digit. 0, the root, means none. */
    private int[] children = new int[BRANCHES];

    private final List<@Nullable T> prefixes = new ArrayList<>();
    private final List<@Nullable T> wholes = new ArrayList<>();

    PrefixTable() {
        addNode();
    }

    void putPrefix(String prefix, T value) {
        prefixes.set(node(prefix), value);
    }

    /** Adds a value that matches these digits alone, and nothing that merely starts with them. */
    void putWhole(String digits, T value) {
        wholes.set(node(digits), value);
    }

    @Nullable
    T find(Digits digits) {
        T best = prefixes.get(0);
        int node = 0;
        for (int i = 0; i < digits.length(); i++) {
            node = children[node * BRANCHES + digits.at(i)];
            if (node == 0) {
                return best;
            }
            T here = prefixes.get(node);
            if (here != null) {
                best = here;
            }
        }
        T whole = wholes.get(node);
        return whole != null ? whole : best;
    }

    /** The same for a packed number, among the prefixes alone. */
    @Nullable
    T find(long msisdn) {
        T best = prefixes.get(0);
        int node = 0;
        for (int i = 0; i < Msisdn.length(msisdn); i++) {
            node = children[node * BRANCHES + Msisdn.digit(msisdn, i)];
            if (node == 0) {
                break;
            }
            T here = prefixes.get(node);
            if (here != null) {
                best = here;
            }
        }
        return best;
    }

    private int node(String digits) {
        int node = 0;
        for (int i = 0; i < digits.length(); i++) {
            int branch = node * BRANCHES + Character.digit(digits.charAt(i), BRANCHES);
            if (children[branch] == 0) {
                int added = addNode();
                children[branch] = added;
            }
            node = children[branch];
        }
        return node;
    }

    private int addNode() {
        prefixes.add(null);
        wholes.add(null);
        if (children.length < prefixes.size() * BRANCHES) {
            children = Arrays.copyOf(children, 2 * children.length);
        }
        return prefixes.size() - 1;
    }
}
