package mnpsrf.npdb;

import java.util.Objects;
import java.util.Optional;
import mnpsrf.npdb.change.Change;
import org.jspecify.annotations.Nullable;

/** An {@link Assignment} as it is stored: by name alone, since ids do not outlive a process. */
record Server(String network, @Nullable String hlr) {
    static Optional<Server> of(Change change) {
        return Optional.ofNullable(change.network()).map(network -> new Server(network, change.hlr()));
    }

    static boolean same(Change a, Change b) {
        return Objects.equals(a.network(), b.network()) && Objects.equals(a.hlr(), b.hlr());
    }
}
