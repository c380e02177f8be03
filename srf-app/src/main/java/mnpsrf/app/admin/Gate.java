package mnpsrf.app.admin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mnpsrf.config.access.PrivateFiles;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import mnpsrf.config.access.TokenFile.Token;
import org.jspecify.annotations.Nullable;

/** Tells whose token a request carries. Only hashes are compared, so the time taken says nothing of a secret. */
final class Gate {
    static final String ADMIN_FILE = "admin.token";

    private static final String SCHEME = "Bearer ";
    private static final int MIN_LENGTH = 16;

    private final Token admin;
    private final TokenFile file;
    private byte[] parsed = new byte[0];
    private Map<String, Token> byHash = Map.of();

    /** Writes admin.token if it is missing. */
    Gate(Path dataDirectory) throws IOException {
        Path adminFile = dataDirectory.resolve(ADMIN_FILE);
        if (!Files.exists(adminFile)) {
            PrivateFiles.replace(adminFile, (TokenFile.newSecret() + "\n").getBytes(StandardCharsets.UTF_8));
        }
        String secret = Files.readString(adminFile).strip();
        if (secret.length() < MIN_LENGTH) {
            throw new IOException(adminFile + ": a token needs at least " + MIN_LENGTH
                    + " characters. Delete the file to get a new one.");
        }
        admin = new Token(TokenFile.ADMIN, Rights.WRITE, "", TokenFile.hash(secret), null);
        file = new TokenFile(dataDirectory);
        named(file.bytes());
    }

    @Nullable
    Token identify(@Nullable String authorization) throws IOException {
        if (authorization == null || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return null;
        }
        String hash = TokenFile.hash(authorization.substring(SCHEME.length()).strip());
        // The file is read for each request, so that a revoked token never works once more.
        return hash.equals(admin.sha256()) ? admin : named(file.bytes()).get(hash);
    }

    private synchronized Map<String, Token> named(byte[] bytes) throws IOException {
        if (!Arrays.equals(bytes, parsed)) {
            Map<String, Token> tokens = new HashMap<>();
            file.parse(bytes).forEach(token -> tokens.put(token.sha256(), token));
            byHash = tokens;
            parsed = bytes;
        }
        return byHash;
    }
}
