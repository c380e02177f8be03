package mnpsrf.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.bench.load.Carrier;

/**
 * Makes single, durable changes on a schedule, to numbers that the sender never asks for. It is a process of its own,
 * because collecting an HTTP client's garbage would stop the sender, and that would count against the relay.
 */
final class Changer {
    private static final int CLIENTS = 16;

    /** One digit longer than the sender's numbers, and spread over the same range. */
    private static final long FIRST_CHANGED = Long.parseLong(Carrier.ALPHA.range()) * 1_000_000_000;

    private static final long SCATTER = 618_033_989;

    private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    private final AtomicLong changed = new AtomicLong();
    private final AdminClient relay;
    private final int perSecond;

    private Changer(AdminClient relay, int perSecond) {
        this.relay = relay;
        this.perSecond = perSecond;
    }

    /**
     * Takes the data directory, the rate, and the instants at which the measurement begins and ends. It warms up until
     * the first, and prints how many changes a second were acknowledged between the two.
     */
    public static void main(String[] args) throws InterruptedException {
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
        Instant from = Instant.parse(args[2]);
        Instant until = Instant.parse(args[3]);
        try {
            Changer changer = new Changer(AdminClient.require(Path.of(args[0])), Integer.parseInt(args[1]));
            if (Instant.now().isAfter(from)) {
                throw new IOException("this process started too late for the measurement; lengthen --warm-up");
            }
            changer.changeUntil(from);
            long count = changer.changeUntil(until);
            Instant end = Collections.max(List.of(until, Instant.now()));
            System.out.println(count * 1e9 / Duration.between(from, end).toNanos());
            System.exit(0);
        } catch (IOException | ExecutionException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private long changeUntil(Instant end) throws ExecutionException, InterruptedException {
        long before = changed.get();
        long start = System.nanoTime();
        long time = Duration.between(Instant.now(), end).toNanos();
        AtomicLong turns = new AtomicLong();
        Callable<Boolean> client = () -> {
            while (true) {
                long due = turns.getAndIncrement() * 1_000_000_000 / perSecond;
                if (Math.max(due, System.nanoTime() - start) >= time) {
                    return true;
                }
                TimeUnit.NANOSECONDS.sleep(start + due - System.nanoTime());
                long number = FIRST_CHANGED + changed.getAndIncrement() * SCATTER % 1_000_000_000;
                relay.call(
                        "PUT",
                        "/v1/numbers/" + number,
                        Map.of(),
                        Map.of("network", Carrier.BRAVO.network()),
                        JsonNode.class);
            }
        };
        for (Future<Boolean> each : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
            each.get();
        }
        return changed.get() - before;
    }
}
