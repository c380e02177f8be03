package mnpsrf.app.npdb;

import java.io.IOException;

/** Hears from long work as it goes on. If it throws, the work is abandoned. */
public interface Reporter {
    /** A total of 0 is unknown. */
    void progress(String stage, long done, long total) throws IOException;

    /** The next piece of a CSV text. */
    void csv(String text) throws IOException;
}
