package mnpsrf.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.openhft.affinity.Affinity;
import net.openhft.affinity.impl.LinuxHelper;

/**
 * A CPU that this process keeps for one thread. Linux lets a busy thread, such as the compiler's or an import's, finish
 * its slice of some milliseconds before a woken one gets the CPU, and every message would wait for that.
 */
public final class ReservedCpu {
    private static final Path THREADS = Path.of("/proc/self/task");

    private final int cpu;
    private final BitSet allowed;

    /** Refuses a CPU that the calling thread may not use, or that is its only one. It changes nothing yet. */
    public ReservedCpu(String setting, int cpu) throws IOException {
        this.cpu = cpu;
        if (!Files.isDirectory(THREADS) || !Affinity.isJNAAvailable()) {
            throw new IOException(setting + " needs Linux");
        }
        allowed = Affinity.getAffinity();
        if (!allowed.get(cpu) || allowed.cardinality() < 2) {
            throw new IOException(setting + " is " + cpu + ", but the CPUs that this process may use are " + allowed
                    + ". It must be one of them, and leave another for the other threads");
        }
    }

    /** Moves every thread off it, the JVM's own too. New threads and processes go where the thread that starts them may. */
    public void vacate() throws IOException {
        BitSet others = (BitSet) allowed.clone();
        others.clear(cpu);
        moveAll(others);
    }

    /** Moves the calling thread onto it. */
    public void occupy() {
        Affinity.setAffinity(cpu);
    }

    /** Lets every thread use every CPU again. */
    public void release() throws IOException {
        moveAll(allowed);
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
