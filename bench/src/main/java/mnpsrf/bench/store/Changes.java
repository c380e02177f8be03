package mnpsrf.bench.store;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;

/** Concurrent clients that port our own numbers out, each number once, so that every request is a real change. */
final class Changes {
    private static final String RECIPIENT = "\"bravo\"";
    /** Every fourth index of {@link Numbers} is in our own range. */
    private static final int OWN_STRIDE = 4;

    private static final int CHECKED = 1_000;

    private final Srf srf;
    private final Numbers numbers;
    private final int clients;
    private final AtomicInteger sent = new AtomicInteger();

    Changes(Srf srf, Numbers numbers, int clients) {
        this.srf = srf;
        this.numbers = numbers;
        this.clients = clients;
    }

    /** Returns acknowledged changes a second. A request that fails ends the benchmark. */
    double run(Duration time) throws IOException, InterruptedException {
        int before = sent.get();
        long start = System.nanoTime();
        Callable<Boolean> client = () -> {
            while (System.nanoTime() - start < time.toNanos()) {
                Srf.Answer answer = srf.request("PUT", path(sent.getAndIncrement()), "{\"network\":" + RECIPIENT + "}");
                if (answer.status() / 100 != 2) {
                    throw new IOException("status " + answer.status() + ": " + answer.body());
                }
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Boolean> result : threads.invokeAll(Collections.nCopies(clients, client))) {
                result.get();
            }
        } catch (ExecutionException e) {
            throw new IOException("a change failed: " + e.getCause(), e);
        } finally {
            threads.shutdownNow();
        }
        return (sent.get() - before) * 1e9 / (System.nanoTime() - start);
    }

    void requireLatestKept() throws IOException {
        for (int change = Math.max(0, sent.get() - CHECKED); change < sent.get(); change++) {
            Srf.Answer answer = srf.request("GET", path(change), null);
            if (!answer.body().contains(RECIPIENT)) {
                throw new IOException("an acknowledged change was lost: " + path(change) + " gives " + answer.body());
            }
        }
    }

    private String path(int change) throws IOException {
        if (change >= Numbers.MAX_COUNT / OWN_STRIDE) {
            throw new IOException("every free number has been ported; shorten --change-time");
        }
        Subscriber subscriber = new Subscriber();
        numbers.get(change * OWN_STRIDE, false, subscriber);
        return "/v1/numbers/" + subscriber.msisdn();
    }
}
