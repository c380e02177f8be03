package mnpsrf.bench.micro;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.bench.process.Workspace;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.NpdbReader;
import mnpsrf.npdb.Port;

/**
 * A temporary NPDB, opened as the relay opens it, and a reader that is inside. It lasts until the JVM exits, because
 * JMH would charge what a tear-down allocates to the last iteration.
 */
final class Store {
    final NpdbReader reader;

    private final Workspace workspace;

    Store(Numbers numbers) throws IOException, NpdbException {
        workspace = Workspace.create();
        Npdb npdb = Npdb.open(file("data"));
        npdb.importPorts(IntStream.range(0, numbers.count()).mapToObj(index -> port(numbers, index)));
        reader = npdb.newReader();
        reader.enter();
    }

    Path file(String name) {
        return workspace.directory().resolve(name);
    }

    private static Port port(Numbers numbers, int index) {
        Subscriber subscriber = new Subscriber();
        numbers.get(index, true, subscriber);
        return new Port(Msisdn.parse(subscriber.msisdn()), subscriber.serving().network());
    }
}
