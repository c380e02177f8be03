package mnpsrf.bench;

import java.io.IOException;
import mnpsrf.app.ReservedCpu;
import org.jspecify.annotations.Nullable;

/**
 * Where the sender runs while a tail is measured. With a reserved CPU it joins the server's I/O thread there, so that
 * nothing but messages runs where messages do. Without one, the kernel decides.
 */
final class Placement {
    interface Step<T> {
        T run() throws IOException;
    }

    private final @Nullable ReservedCpu cpu;

    Placement(@Nullable Integer ioCpu) throws IOException {
        cpu = ioCpu == null ? null : new ReservedCpu("--io-cpu", ioCpu);
    }

    /** For a step that sends. */
    <T> T withTraffic(Step<T> step) throws IOException {
        return apart(() -> {
            if (cpu != null) {
                cpu.occupy();
            }
            return step.run();
        });
    }

    /** For a step that starts a process, which then keeps off the reserved CPU. */
    <T> T apart(Step<T> step) throws IOException {
        if (cpu == null) {
            return step.run();
        }
        cpu.vacate();
        try {
            return step.run();
        } finally {
            cpu.release();
        }
    }
}
