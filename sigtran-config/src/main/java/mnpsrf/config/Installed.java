package mnpsrf.config;

import java.nio.file.Path;
import java.util.Optional;

/** Where an installed package keeps its files. The launcher names the places, and in a checkout names none. */
public final class Installed {
    private Installed() {}

    public static Optional<Path> configDirectory() {
        return Optional.ofNullable(System.getProperty("srf.config.dir")).map(Path::of);
    }

    /** Only the installation's own configuration gets its data, so that a trial elsewhere cannot touch the live NPDB. */
    public static Path dataDirectoryOf(Path configFile) {
        String data = System.getProperty("srf.data.dir");
        Path directory = configFile.toAbsolutePath().normalize().getParent();
        boolean own = configDirectory()
                .filter(installed -> installed.toAbsolutePath().normalize().equals(directory))
                .isPresent();
        return own && data != null ? Path.of(data) : configFile.resolveSibling("data");
    }
}
