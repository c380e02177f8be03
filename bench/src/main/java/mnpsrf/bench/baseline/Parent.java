package mnpsrf.bench.baseline;

import java.io.IOException;
import java.io.OutputStream;

/** The benchmark that started this process. */
final class Parent {
    private Parent() {}

    /** Has a failure to start end this process, which the libraries' threads would otherwise keep alive. */
    static void reportFailure() {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            System.err.println(failure);
            System.exit(1);
        });
    }

    /** Ends this process when its standard input closes, as it does even if the benchmark is killed. */
    static void exitWith() throws IOException {
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }
}
