package mnpsrf.npdb.replication;

import java.util.UUID;

/** Files that lie in the log as numbered chunks, between two offsets and among other records. */
record Parcel(UUID id, long first, long last, int chunks, int checksum) {}
