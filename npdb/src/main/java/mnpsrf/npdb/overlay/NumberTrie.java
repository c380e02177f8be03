package mnpsrf.npdb.overlay;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An unchanging map from numbers to values: a trie on the bits of a hash. Reading allocates nothing. */
public final class NumberTrie<V> {
    private static final int BITS = 4;

    private record Leaf(long number, Object value) {}

    /** Null, a leaf, or an array of such nodes. */
    private final @Nullable Object root;

    public NumberTrie() {
        this(null);
    }

    private NumberTrie(@Nullable Object root) {
        this.root = root;
    }

    public @Nullable V get(long number) {
        Object node = root;
        for (int depth = 0; node instanceof Object[] branch; depth++) {
            node = branch[slot(number, depth)];
        }
        return node instanceof Leaf leaf && leaf.number == number ? value(leaf) : null;
    }

    public NumberTrie<V> with(long number, V value) {
        return new NumberTrie<>(put(root, new Leaf(number, value), 0));
    }

    /** In no useful order. */
    public void forEach(Consumer<V> action) {
        visit(root, action);
    }

    private static Object put(@Nullable Object node, Leaf leaf, int depth) {
        Object[] branch;
        if (node instanceof Object[] shared) {
            branch = shared.clone();
        } else if (node instanceof Leaf other && other.number != leaf.number) {
            branch = new Object[1 << BITS];
            branch[slot(other.number, depth)] = other;
        } else {
            return leaf;
        }
        int slot = slot(leaf.number, depth);
        branch[slot] = put(branch[slot], leaf, depth + 1);
        return branch;
    }

    /** No two numbers have the same hash, as the factor is odd, so their paths part within 64 bits. */
    private static int slot(long number, int depth) {
        long hash = Long.rotateRight(number, 20) * 0x9E3779B97F4A7C15L;
        return (int) ((hash << (BITS * depth)) >>> (Long.SIZE - BITS));
    }

    private void visit(@Nullable Object node, Consumer<V> action) {
        if (node instanceof Object[] branch) {
            for (Object child : branch) {
                visit(child, action);
            }
        } else if (node instanceof Leaf leaf) {
            action.accept(value(leaf));
        }
    }

    @SuppressWarnings("unchecked") // Only with() makes leaves.
    private V value(Leaf leaf) {
        return (V) leaf.value;
    }
}
