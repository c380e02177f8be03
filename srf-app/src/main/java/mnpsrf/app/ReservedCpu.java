package mnpsrf.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mnpsrf.config.relay.RelayConfig;
import net.openhft.affinity.Affinity;
import net.openhft.affinity.impl.LinuxHelper;

/**
 * A CPU that this process keeps for one thread. Linux lets a busy thread, such as the compiler's or an import's, finish
 * its slice of some milliseconds before a woken one gets the CPU, and every message would wait for that.
 */
public final class ReservedCpu {
    private static final Path THREADS = Path.of("/proc/self/task");

    /** As it was before any was reserved. The library gives none if it cannot ask. */
    private static final BitSet ALLOWED = Affinity.getAffinity();

    private final int cpu;

    /** Changes nothing yet. The setting's name is for the refusal. */
    public ReservedCpu(String setting, int cpu) throws IOException {
        this.cpu = cpu;
        Optional<String> problem = problem(setting, cpu);
        if (problem.isPresent()) {
            throw new IOException(problem.get());
        }
    }

    /** Why a relay would not start here with this configuration's CPU. */
    public static Optional<String> warning(RelayConfig config) {
        return Optional.ofNullable(config.node().ioCpu())
                .flatMap(cpu -> problem("node.io-cpu", cpu))
                .map(problem -> "a start here would fail: " + problem);
    }

    private static Optional<String> problem(String setting, int cpu) {
        if (!Files.isDirectory(THREADS)) {
            return Optional.of(setting + " needs Linux");
        } else if (ALLOWED.isEmpty()) {
            return Optional.of(setting + " needs JNA's native library, which did not load. Name a directory that may be"
                    + " written and run from, with SRF_JAVA_OPTS=-Djna.tmpdir=DIR");
        } else if (ALLOWED.cardinality() == 1) {
            return Optional.of(setting + " needs a second CPU for the other threads, but this process may use only CPU "
                    + ALLOWED.nextSetBit(0));
        } else if (!ALLOWED.get(cpu)) {
            return Optional.of(setting + " is " + cpu + ", but the CPUs that this process may use are " + ALLOWED);
        }
        return Optional.empty();
    }

    /** Moves every thread off it, the JVM's own too. New threads and processes go where the thread that starts them may. */
    public void vacate() throws IOException {
        BitSet others = (BitSet) ALLOWED.clone();
        others.clear(cpu);
        moveAll(others);
    }

    /** Moves the calling thread onto it. Any thread that it starts will be there too. */
    public void occupy() {
        Affinity.setAffinity(cpu);
    }

    /** Lets every thread use every CPU again. */
    public void release() throws IOException {
        moveAll(ALLOWED);
    }

    private static void moveAll(BitSet cpus) throws IOException {
        Set<Path> moved = new HashSet<>();
        // Until none is left, since a thread that is not yet moved may start another.
        for (List<Path> left = threadsBut(moved); !left.isEmpty(); left = threadsBut(moved)) {
            for (Path thread : left) {
                move(thread, cpus);
                moved.add(thread);
            }
        }
    }

    private static List<Path> threadsBut(Set<Path> known) throws IOException {
        try (Stream<Path> threads = Files.list(THREADS)) {
            return threads.filter(thread -> !known.contains(thread)).toList();
        }
    }

    private static void move(Path thread, BitSet cpus) throws IOException {
        try {
            LinuxHelper.sched_setaffinity(
                    Integer.parseInt(THREADS.relativize(thread).toString()), cpus);
        } catch (IllegalStateException e) {
            if (Files.exists(thread)) {
                throw new IOException("cannot move a thread to the CPUs " + cpus + ": " + e.getMessage(), e);
            }
        }
    }
}
