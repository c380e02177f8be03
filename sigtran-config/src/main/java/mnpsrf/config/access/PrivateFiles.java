package mnpsrf.config.access;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Small files that only their owner reads. */
public final class PrivateFiles {
    private PrivateFiles() {}

    /** Replaces a file durably. A reader sees the old content or the new, never a part. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path directory = file.toAbsolutePath().getParent();
        // A temporary file is readable by its owner alone from its first moment.
        Path draft = Files.createTempFile(directory, file.getFileName().toString(), ".tmp");
        try {
            Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            // After "sudo srf token create", the service's own user must still be able to read it.
            if (!Files.getOwner(draft).equals(Files.getOwner(directory))
                    && Files.getOwner(draft).getName().equals("root")) {
                Files.setOwner(draft, Files.getOwner(directory));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        }
    }
}
