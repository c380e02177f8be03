package mnpsrf.node.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import mnpsrf.config.access.PinnedCertificate;
import mnpsrf.config.access.PrivateFiles;
import mnpsrf.config.access.TokenFile;
import org.jspecify.annotations.Nullable;

/** One node's files. They have a directory of their own, so that a relay and other nodes can share the parent. */
public record DataDirectory(Path path) {
    /** Where the API listens, and with TLS the certificate that it shows. */
    public record Address(URI url, @Nullable PinnedCertificate certificate) {}

    private static final String PLAIN_FORMAT = "mnp-srf node 1";
    private static final String TLS_FORMAT = "mnp-srf node 2";
    /** A command tests the second byte of the lock, so that it cannot make a starting node fail on the first. */
    private static final int RUNNING = 1;

    public static DataDirectory of(Path data, String partyId) {
        return new DataDirectory(data.toAbsolutePath().resolve("node-" + partyId));
    }

    public Path database() {
        return path.resolve("messages");
    }

    /** Makes the directory if need be. It is this process's until the channel is closed. */
    public FileChannel lock() throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            sync(path.resolve(".."));
        }
        FileChannel lock = FileChannel.open(path.resolve("lock"), CREATE, WRITE);
        try {
            if (lock.tryLock(0, 1, false) != null) {
                Files.deleteIfExists(path.resolve("admin.address"));
                lock.lock(RUNNING, 1, false);
                return lock;
            }
        } catch (OverlappingFileLockException e) {
            // A node of this very process has it.
        }
        lock.close();
        throw new IOException("another node is running on " + path);
    }

    public String token() throws IOException {
        Path file = path.resolve("admin.token");
        String token = Files.readString(file).strip();
        if (token.length() < 16) {
            throw new IOException(file + " holds fewer than 16 characters. Delete it, and a start makes a new one.");
        }
        return token;
    }

    public void makeTokenIfAbsent() throws IOException {
        if (!Files.exists(path.resolve("admin.token"))) {
            replace("admin.token", (TokenFile.newSecret() + "\n").getBytes(UTF_8));
        }
    }

    public TokenFile tokens() {
        return new TokenFile(path);
    }

    public void publish(Address api) throws IOException {
        String text = api.certificate == null
                ? PLAIN_FORMAT + "\n" + api.url
                : TLS_FORMAT + "\n" + api.url + "\n" + api.certificate.sha256();
        replace("admin.address", (text + "\n").getBytes(UTF_8));
    }

    /** For another process. It asks the lock first, since a dead node's port may be someone else's by now. */
    public Address runningApi() throws IOException {
        Path address = path.resolve("admin.address");
        if (Files.exists(address)) {
            try (FileChannel lock = FileChannel.open(path.resolve("lock"))) {
                if (lock.tryLock(RUNNING, 1, true) == null) {
                    return readAddress(address);
                }
            }
        }
        throw new IOException("no node is running on " + path + ". Start it with: srf node run");
    }

    private static Address readAddress(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        if (lines.size() == 2 && lines.get(0).equals(PLAIN_FORMAT)) {
            return new Address(URI.create(lines.get(1)), null);
        } else if (lines.size() == 3 && lines.get(0).equals(TLS_FORMAT)) {
            return new Address(URI.create(lines.get(1)), new PinnedCertificate(lines.get(2)));
        }
        throw new IOException(file + " was written by a newer release. Use that one's commands.");
    }

    /** Writes a file that only its owner can read, whole or not at all. */
    public void replace(String name, byte[] content) throws IOException {
        PrivateFiles.replace(path.resolve(name), content);
    }

    /** A new name is on disk only once its directory is. */
    private static void sync(Path directory) throws IOException {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        }
    }
}
