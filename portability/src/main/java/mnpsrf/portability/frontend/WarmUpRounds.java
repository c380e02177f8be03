package mnpsrf.portability.frontend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats a front end's made-up traffic until the compiler has nothing left to do. */
public final class WarmUpRounds {

    private static final Logger LOG = LoggerFactory.getLogger(WarmUpRounds.class);

    public static final Duration LIMIT = Duration.ofSeconds(10);
    public static final Duration ROUND = Duration.ofMillis(400);

    /** It is over when a round leaves the compiler idle for all but this long. */
    private static final long SETTLED_MILLIS = 20;

    /** Traffic for about {@link #ROUND}. */
    public interface Round {
        /** Returns how many messages it sent. */
        int run() throws IOException;
    }

    private WarmUpRounds() {}

    /** A failure costs only speed in the first seconds, so it is logged and not thrown. */
    public static void run(String messages, int atLeast, BooleanSupplier cancelled, Round round) {
        long start = System.nanoTime();
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        int sent = 0;
        try {
            for (boolean settled = compiler == null;
                    !settled && !cancelled.getAsBoolean() && System.nanoTime() - start < LIMIT.toNanos(); ) {
                long compiled = compiler.getTotalCompilationTime();
                sent += round.run();
                settled = sent >= atLeast && compiler.getTotalCompilationTime() - compiled <= SETTLED_MILLIS;
            }
            LOG.info(
                    "warmed up with {} {} in {} ms",
                    sent,
                    messages,
                    TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("cannot warm up, so the first {} will be slow: {}", messages, e.toString());
        }
    }
}
