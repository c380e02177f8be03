package mnpsrf.bench.micro;

import java.io.IOException;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.npdb.Assignment;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.NpdbException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One NPDB lookup, for a number drawn at random from the whole set. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class LookupBenchmark {
    private static final int MAX_KEYS = 1 << 22;

    @Param("1000000")
    public int numbers;

    private Store store;
    private long[] hits;
    private long[] misses;
    private long[] mixed;
    private int next;

    @Setup
    public void load() throws IOException, NpdbException {
        Numbers set = new Numbers(numbers);
        store = new Store(set);
        hits = keys(set, 1);
        misses = keys(set, 0);
        mixed = keys(set, 0.5);
    }

    /** Draws keys, and checks that the NPDB says the right thing about each. */
    private long[] keys(Numbers set, double portedShare) {
        SplittableRandom random = new SplittableRandom(1);
        Subscriber subscriber = new Subscriber();
        long[] keys = new long[Math.min(MAX_KEYS, 4 * Integer.highestOneBit(numbers))];
        for (int i = 0; i < keys.length; i++) {
            set.get(random.nextInt(numbers), random.nextDouble() < portedShare, subscriber);
            keys[i] = Msisdn.parse(subscriber.msisdn());
            Assignment found = store.reader.lookup(keys[i]);
            String expected = subscriber.ported() ? subscriber.serving().network() : null;
            if (!Objects.equals(found == null ? null : found.network(), expected)) {
                throw new IllegalStateException(subscriber.msisdn() + " gave " + found + ", not " + expected);
            }
        }
        return keys;
    }

    @Benchmark
    public @Nullable Assignment hit() {
        return lookUpNext(hits);
    }

    @Benchmark
    public @Nullable Assignment miss() {
        return lookUpNext(misses);
    }

    @Benchmark
    public @Nullable Assignment mixed() {
        return lookUpNext(mixed);
    }

    private @Nullable Assignment lookUpNext(long[] keys) {
        return store.reader.lookup(keys[next++ & (keys.length - 1)]);
    }
}
