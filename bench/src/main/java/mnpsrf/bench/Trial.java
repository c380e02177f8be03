package mnpsrf.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import mnpsrf.bench.load.Sender;
import mnpsrf.bench.process.Child;

/** A running server with the sender on its link, and the phases that every measurement is made of. */
record Trial(Server server, Child child, Sender sender, Consumer<String> progress) {
    private static final int WARM_UP_STEPS = 3;

    /** In steps, so that the reader sees whether the rate has levelled off. The forwarder has little to compile. */
    void warmUp(Duration time) throws IOException {
        progress.accept("warming up");
        Duration step = time.dividedBy(server == Server.FLOOR ? 3 * WARM_UP_STEPS : WARM_UP_STEPS);
        for (int i = 0; i < WARM_UP_STEPS && !step.isZero(); i++) {
            progress.accept(String.format(Locale.ROOT, "  %,.0f messages a second", rate(step)));
        }
    }

    /** The highest rate, in messages a second. */
    double rate(Duration time) throws IOException {
        long start = System.nanoTime();
        return sender.saturate(time) * 1e9 / (System.nanoTime() - start);
    }

    /** Small batches take other branches than full ones, so the compilers get time to settle again. */
    void settle(int rate, Duration warmUp) throws IOException {
        sender.pace(rate, warmUp.dividedBy(5));
    }

    Figures figures(Settings settings) throws IOException {
        warmUp(settings.warmUp());
        Duration cpuBefore = child.cpuTime();
        long start = System.nanoTime();
        long messages = sender.saturate(settings.rateTime());
        double perSecond = messages * 1e9 / (System.nanoTime() - start);
        double cpuNanos = (double) child.cpuTime().minus(cpuBefore).toNanos() / messages;
        progress.accept(String.format(Locale.ROOT, "measured %,.0f messages a second; now the latency", perSecond));
        settle(settings.latencyRate(), settings.warmUp());
        return new Figures(messages, perSecond, cpuNanos, sender.pace(settings.latencyRate(), settings.latencyTime()));
    }
}
