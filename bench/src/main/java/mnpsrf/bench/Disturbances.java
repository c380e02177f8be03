package mnpsrf.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.process.Installation;

/** Work on a running relay's NPDB, through its API, that leaves the right reply to every request as it is. */
final class Disturbances {
    private static final int CLIENTS = 16;

    /** One digit longer than the sender's numbers, and spread over the same range. */
    private static final long FIRST_CHANGED = Long.parseLong(Carrier.ALPHA.range()) * 1_000_000_000;

    private static final long SCATTER = 618_033_989;

    private final AdminClient relay;
    private final AtomicLong changed = new AtomicLong();

    Disturbances(Installation installation) throws IOException {
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
        relay = AdminClient.require(installation.data());
    }

    /** Makes single, durable changes on a schedule, and gives how many a second were acknowledged. */
    Future<Double> change(int perSecond, Duration time) {
        return inBackground(() -> {
            long before = changed.get();
            long start = System.nanoTime();
            AtomicLong turns = new AtomicLong();
            Callable<Boolean> client = () -> {
                while (true) {
                    long due = turns.getAndIncrement() * 1_000_000_000 / perSecond;
                    if (Math.max(due, System.nanoTime() - start) >= time.toNanos()) {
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
            for (Future<Boolean> each :
                    Stream.generate(() -> inBackground(client)).limit(CLIENTS).toList()) {
                each.get();
            }
            return (changed.get() - before) * 1e9 / Math.max(time.toNanos(), System.nanoTime() - start);
        });
    }

    /** Replaces the NPDB with a snapshot, and gives the seconds that this took. */
    Future<Double> importSnapshot(Path csv) throws IOException {
        long before = generation();
        return inBackground(() -> {
            long start = System.nanoTime();
            try (InputStream body = Files.newInputStream(csv);
                    InputStream answer =
                            relay.stream("POST", "/v1/npdb/import?name=ported.csv&force=true", Map.of(), body)) {
                String words = new String(answer.readAllBytes(), StandardCharsets.UTF_8);
                if (generation() == before) {
                    throw new IOException("the import made no new generation: " + words);
                }
            }
            return (System.nanoTime() - start) / 1e9;
        });
    }

    private long generation() throws IOException {
        return relay.get("/v1/npdb", JsonNode.class).path("generation").asLong();
    }

    private static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "disturbance");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    static double outcome(Future<Double> work) throws IOException, InterruptedException {
        try {
            return work.get();
        } catch (ExecutionException e) {
            throw new IOException("the work on the NPDB failed: " + e.getMessage(), e);
        }
    }
}
