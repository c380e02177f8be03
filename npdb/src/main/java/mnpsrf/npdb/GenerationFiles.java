package mnpsrf.npdb;

import java.nio.file.Path;

/** Where one generation's files are. */
record GenerationFiles(long number, Path directory) {
    Path snapshot() {
        return directory.resolve("snapshot");
    }

    Path map() {
        return directory.resolve("map");
    }

    Path seal() {
        return directory.resolve("seal");
    }

    /** Exists only while a snapshot or a map is built. */
    Path sortRuns() {
        return directory.resolve("sort-runs");
    }
}
