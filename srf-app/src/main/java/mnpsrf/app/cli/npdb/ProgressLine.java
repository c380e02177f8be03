package mnpsrf.app.cli.npdb;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.app.npdb.Reporter;

/** Shows progress on one line of standard error, if that is a terminal. */
final class ProgressLine implements Reporter, AutoCloseable {
    interface Csv {
        void write(String text) throws IOException;
    }

    private final PrintWriter err;
    private final Csv csv;
    private final boolean terminal = isTerminal();
    private String shown = "";

    ProgressLine(PrintWriter err, Csv csv) {
        this.err = err;
        this.csv = csv;
    }

    /** System.console() speaks only of standard input and output. */
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void progress(String stage, long done, long total) {
        show(total > 0 ? stage + " " + Math.min(100, 100 * done / total) + "%" : stage);
    }

    @Override
    public void csv(String text) throws IOException {
        show("");
        csv.write(text);
    }

    private void show(String text) {
        if (terminal && !text.equals(shown)) {
            err.print("\r" + " ".repeat(shown.length()) + "\r" + text);
            err.flush();
            shown = text;
        }
    }

    @Override
    public void close() {
        show("");
    }
}
