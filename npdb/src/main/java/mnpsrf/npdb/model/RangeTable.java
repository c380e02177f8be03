package mnpsrf.npdb.model;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value of the narrowest range that a number is in. Ranges may nest. Immutable, and a lookup allocates
 * nothing.
 */
public final class RangeTable<T> {
    /** Ranges whose index no longer fits the nearest caches. */
    private static final int LARGE = 2_000;

    public record Entry<T>(NumberRange range, T value) {}

    private final RangeIndex index;
    /** The ranges in order. A stretch's payload is its range's place here, and then its value's; both from 1. */
    private final long[] firsts;

    private final long[] lasts;
    private final int[] valuePlaces;
    private final @Nullable Object[] values;

    private RangeTable(RangeIndex index, long[] firsts, long[] lasts, int[] valuePlaces, @Nullable Object[] values) {
        this.index = index;
        this.firsts = firsts;
        this.lasts = lasts;
        this.valuePlaces = valuePlaces;
        this.values = values;
    }

    /** From prefixes, or ranges as {@link NumberRange#parse} reads them. */
    public static <T> RangeTable<T> of(Map<String, T> ranges) {
        return of(
                List.copyOf(ranges.entrySet()),
                each -> NumberRange.parse(each.getKey()),
                Map.Entry::getValue,
                (first, second) -> {});
    }

    /**
     * Of two equal ranges the one that is listed later counts, and of two that cross the one that starts later.
     *
     * @param clashes is told of each such pair, with the one that counts second
     */
    public static <S, T> RangeTable<T> of(
            List<S> sources, Function<S, NumberRange> rangeOf, Function<S, T> valueOf, BiConsumer<S, S> clashes) {
        List<S> sorted = new ArrayList<>(sources);
        sorted.sort(Comparator.comparing(rangeOf));
        long[] firsts = new long[sorted.size() + 1];
        long[] lasts = new long[firsts.length];
        int[] valuePlaces = new int[firsts.length];
        Map<T, Integer> places = new HashMap<>();
        Stretches stretches = new Stretches(firsts.length, valuePlaces);
        int count = 0;
        for (int i = 0; i < sorted.size(); i++) {
            S source = sorted.get(i);
            NumberRange range = rangeOf.apply(source);
            if (i + 1 < sorted.size() && range.equals(rangeOf.apply(sorted.get(i + 1)))) {
                clashes.accept(source, sorted.get(i + 1));
                continue;
            }
            count++;
            firsts[count] = range.first();
            lasts[count] = range.last();
            valuePlaces[count] = places.computeIfAbsent(valueOf.apply(source), value -> places.size() + 1);
            stretches.open(range, count, i, crossed -> clashes.accept(sorted.get(crossed), source));
        }
        @Nullable Object[] values = new Object[places.size() + 1];
        places.forEach((value, place) -> values[place] = value);
        return new RangeTable<>(stretches.finish(), Arrays.copyOf(firsts, count + 1), lasts, valuePlaces, values);
    }

    /** The same ranges with other values. It costs only as much as there are distinct values. */
    public <R> RangeTable<R> map(Function<T, R> mapper) {
        @Nullable Object[] mapped = new Object[values.length];
        for (int i = 1; i < mapped.length; i++) {
            mapped[i] = mapper.apply(Objects.requireNonNull(value(i)));
        }
        return new RangeTable<>(index, firsts, lasts, valuePlaces, mapped);
    }

    public @Nullable T find(long msisdn) {
        return value((int) payload(msisdn));
    }

    public @Nullable NumberRange rangeOf(long msisdn) {
        int place = (int) (payload(msisdn) >>> 32);
        return place == 0 ? null : new NumberRange(firsts[place], lasts[place]);
    }

    /** The length of the prefix that a number's range is, or is as specific as. 0 if it has none. */
    public int depthOf(long msisdn) {
        int place = (int) (payload(msisdn) >>> 32);
        return NumberRange.depth(firsts[place], lasts[place]);
    }

    /** The last number of its length up to which all have a number's range, or like it have none. */
    public long endOfStretch(long msisdn) {
        int length = Msisdn.length(msisdn);
        long next = index.start(index.find(RangeIndex.key(msisdn)) + 1);
        long highest = RangeIndex.unit(0) / RangeIndex.unit(length) - 1;
        return Msisdn.of(Math.min(highest, (next - length - 1) / (16 * RangeIndex.unit(length))), length);
    }

    /** The highest number of any length in a number's stretch, in the order of text. */
    public long endOfStretchAsText(long msisdn) {
        long next = index.start(index.find(RangeIndex.key(msisdn)) + 1) >>> 4;
        long end = Msisdn.of(Math.max(0, Math.min(next, RangeIndex.unit(0)) - 1), Msisdn.MAX_DIGITS);
        return Long.compareUnsigned(end, msisdn) > 0 ? end : msisdn;
    }

    /** A range that has numbers which start with a packed prefix, if there is one. */
    public @Nullable NumberRange touching(long prefix) {
        int place = (int) (payloadTouching(prefix) >>> 32);
        return place == 0 ? null : new NumberRange(firsts[place], lasts[place]);
    }

    /** That range's value. */
    public @Nullable T findTouching(long prefix) {
        return value((int) payloadTouching(prefix));
    }

    private long payloadTouching(long prefix) {
        long end = (RangeIndex.padded(prefix) + RangeIndex.unit(Msisdn.length(prefix))) << 4;
        for (int at = index.find(RangeIndex.key(prefix)); index.start(at) < end; at++) {
            if (index.payload(at) >>> 32 != 0) {
                return index.payload(at);
            }
        }
        return 0;
    }

    /**
     * Brings what some lookups will read into the cache. It goes stage by stage, so that the waits of each stage overlap.
     * The result means nothing: the caller keeps it, so that the reads are not optimised away.
     */
    public long prefetch(long[] numbers, int count, long[] scratch, ToIntFunction<T> touch) {
        if (firsts.length <= LARGE) {
            return 0;
        }
        for (int i = 0; i < count; i++) {
            scratch[i] = RangeIndex.key(numbers[i]);
        }
        for (int i = 0; i < count; i++) {
            scratch[i] = index.payloadNear(scratch[i]);
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            T value = value((int) scratch[i]);
            sum += value == null ? 0 : touch.applyAsInt(value);
        }
        return sum;
    }

    /** Each value once. */
    public List<T> values() {
        return IntStream.range(1, values.length)
                .mapToObj(place -> Objects.requireNonNull(value(place)))
                .toList();
    }

    /** In the order of {@link NumberRange#compareTo}. The entries are made as they are read. */
    public List<Entry<T>> entries() {
        return new AbstractList<>() {
            @Override
            public Entry<T> get(int i) {
                return new Entry<>(
                        new NumberRange(firsts[i + 1], lasts[i + 1]),
                        Objects.requireNonNull(value(valuePlaces[i + 1])));
            }

            @Override
            public int size() {
                return firsts.length - 1;
            }
        };
    }

    private long payload(long msisdn) {
        return index.payload(index.find(RangeIndex.key(msisdn)));
    }

    @SuppressWarnings("unchecked")
    private @Nullable T value(int place) {
        return (T) values[place];
    }

    /** Flattens ranges, which come in order, into stretches that do not overlap. */
    private static final class Stretches {
        private record Open(long end, int place, int source) {}

        private final Deque<Open> open = new ArrayDeque<>();
        private final int[] valuePlaces;
        private final long[] cells;
        private int used = 2;

        Stretches(int ranges, int[] valuePlaces) {
            this.valuePlaces = valuePlaces;
            cells = new long[4 * ranges + 2];
        }

        void open(NumberRange range, int place, int source, IntConsumer crossed) {
            closeUpTo(range.start());
            while (!open.isEmpty() && open.getFirst().end < range.end()) {
                crossed.accept(open.removeFirst().source);
            }
            open.addFirst(new Open(range.end(), place, source));
            // The range 6150 does not hold 615, although both are the same with zeros added.
            int length = Msisdn.length(range.first());
            begin(range.start() << 4 | (Msisdn.digit(range.first(), length - 1) == 0 ? length : 0), place);
        }

        private void closeUpTo(long start) {
            while (!open.isEmpty() && open.getFirst().end <= start) {
                long end = open.removeFirst().end;
                begin(end << 4, open.isEmpty() ? 0 : open.getFirst().place);
            }
        }

        private void begin(long key, int place) {
            if (key > cells[used - 2]) {
                cells[used] = key;
                used += 2;
            }
            cells[used - 1] = (long) place << 32 | valuePlaces[place];
        }

        RangeIndex finish() {
            closeUpTo(Long.MAX_VALUE);
            begin(Long.MAX_VALUE, 0);
            return new RangeIndex(Arrays.copyOf(cells, used));
        }
    }
}
