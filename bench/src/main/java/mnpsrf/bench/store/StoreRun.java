package mnpsrf.bench.store;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Stream;
import mnpsrf.bench.load.Numbers;
import net.openhft.chronicle.map.ChronicleMap;

/** The measurements at one size. Each figure is printed as soon as it is known. */
final class StoreRun {
    private static final long FIRST_NUMBER = 61_400_000_000L;
    /** Shares no factor with a power of ten, so no two numbers collide. */
    private static final long SCATTER = 61_803_399;

    private final Path directory;
    private final Numbers numbers;
    private final PrintWriter out;
    private final Srf srf;

    StoreRun(Path directory, Numbers numbers, PrintWriter out) throws IOException {
        this.directory = directory;
        this.numbers = numbers;
        this.out = out;
        srf = new Srf(directory, "");
    }

    void importing() throws IOException, InterruptedException {
        Path csv = directory.resolve("ported.csv");
        try (Writer file = Files.newBufferedWriter(csv)) {
            numbers.writeCsv(file);
        }
        long start = System.nanoTime();
        srf.importSnapshot(csv);
        double imported = secondsSince(start);
        Files.delete(csv);
        double bare = bareLoad();
        out.println(numbers.count() + " numbers");
        print("import, " + Srf.HEAP, imported, "s");
        print("bare Chronicle Map load", bare, "s");
        print("import / bare load", imported / bare, "times");
        print("on disk", (double) bytesOnDisk() / numbers.count(), "bytes a number");
    }

    void serving(int clients, Duration warmUp, Duration time) throws IOException, InterruptedException {
        try {
            start("start after the import");
            srf.stop();
            start("restart after a stop");
            Changes changes = new Changes(srf, numbers, clients);
            changes.run(warmUp);
            print("durable changes, " + clients + " clients", changes.run(time), "a second");
            srf.kill();
            start("restart after kill -9");
            changes.requireLatestKept();
        } finally {
            srf.kill();
        }
    }

    private void start(String label) throws IOException, InterruptedException {
        long start = System.nanoTime();
        srf.start();
        print(label, secondsSince(start), srf.rebuiltMap() ? "s, map REBUILT" : "s, map not rebuilt");
    }

    /** As many scattered numbers, with no parsing, sorting, snapshot or sync. */
    private double bareLoad() throws IOException {
        Path file = directory.resolve("bare.map");
        long start = System.nanoTime();
        try (ChronicleMap<Long, Integer> map = ChronicleMap.of(Long.class, Integer.class)
                .entries(numbers.count())
                .putReturnsNull(true)
                .checksumEntries(false)
                .createPersistedTo(file.toFile())) {
            for (int i = 0; i < numbers.count(); i++) {
                map.put(FIRST_NUMBER + i * SCATTER % Numbers.MAX_COUNT, 1);
            }
            if (map.longSize() != numbers.count()) {
                throw new IOException("the bare map holds " + map.longSize() + " of " + numbers.count() + " numbers");
            }
        }
        double seconds = secondsSince(start);
        Files.delete(file);
        return seconds;
    }

    private long bytesOnDisk() throws IOException {
        try (Stream<Path> files = Files.walk(srf.data())) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private void print(String label, double value, String unit) {
        out.printf(Locale.ROOT, "  %-32s %10.2f %s%n", label, value, unit);
        out.flush();
    }
}
