package mnpsrf.app.admin;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The token with all rights, kept in the data directory. */
public final class AdminToken {
    public static final String FILE_NAME = "admin.token";

    private static final String SCHEME = "Bearer ";
    private static final int MIN_LENGTH = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] secret;

    private AdminToken(String secret) {
        this.secret = secret.getBytes(StandardCharsets.UTF_8);
    }

    public static AdminToken loadOrCreate(Path dataDirectory) throws IOException {
        Path file = dataDirectory.resolve(FILE_NAME);
        if (!Files.exists(file)) {
            create(file, dataDirectory);
        }
        String secret = Files.readString(file).strip();
        if (secret.length() < MIN_LENGTH) {
            throw new IOException(
                    file + ": a token needs at least " + MIN_LENGTH + " characters. Delete the file to get a new one.");
        }
        return new AdminToken(secret);
    }

    private static void create(Path file, Path directory) throws IOException {
        byte[] random = new byte[32];
        RANDOM.nextBytes(random);
        String line = Base64.getUrlEncoder().withoutPadding().encodeToString(random) + "\n";
        // A temporary file is readable by its owner alone from its first moment.
        Path draft = Files.createTempFile(directory, FILE_NAME, ".tmp");
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.wrap(line.getBytes(StandardCharsets.UTF_8)));
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    boolean admits(@Nullable String authorization) {
        return authorization != null
                && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        secret, authorization.substring(SCHEME.length()).strip().getBytes(StandardCharsets.UTF_8));
    }
}
