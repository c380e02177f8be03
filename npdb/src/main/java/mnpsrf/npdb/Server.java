package mnpsrf.npdb;

import org.jspecify.annotations.Nullable;

/** An {@link Assignment} as it is stored: by name alone, since ids do not outlive a process. */
record Server(String network, @Nullable String hlr) {}
