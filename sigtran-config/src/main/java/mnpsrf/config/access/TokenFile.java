package mnpsrf.config.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import org.jspecify.annotations.Nullable;

/** The named tokens of a data directory. A secret is 256 random bits, so its plain SHA-256 is safe to store. */
public final class TokenFile {
    public record Token(
            String name,
            Rights rights,
            String created,
            String sha256,
            @Nullable String expires) {
        public boolean hasExpired() {
            return expires != null && !Instant.now().isBefore(Instant.parse(expires));
        }

        /** Its line in a list. */
        public String describe() {
            return name + " " + rights.label() + " " + created
                    + (expires == null ? "" : (hasExpired() ? " expired " : " expires ") + expires);
        }
    }

    record Content(int version, List<Token> tokens) {}

    /** The name of the token in admin.token. */
    public static final String ADMIN = "admin";

    /** How long a token may be made to work. */
    public static final ValueType<Duration> LIFE =
            TimeTypes.span(Duration.ofSeconds(1), Duration.ofDays(3_650), "1s to 3650d");

    private static final int VERSION = 2;
    private static final int MAX_TOKENS = 1_000;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,31}");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final ObjectMapper JSON = JsonMapper.builder()
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Path directory;
    private final Path file;

    public TokenFile(Path dataDirectory) {
        directory = dataDirectory;
        file = dataDirectory.resolve("tokens.json");
    }

    public List<Token> list() throws IOException {
        return parse(bytes());
    }

    /** Returns the secret, which is stored nowhere. With no life, it never expires. */
    public String create(String name, Rights rights, @Nullable Duration life) throws IOException {
        if (!NAME.matcher(name).matches() || name.equalsIgnoreCase(ADMIN)) {
            throw new IOException("a token's name is 1 to 32 letters, digits, '-', '_' and '.', and not \"admin\"");
        }
        String secret = newSecret();
        edit(tokens -> {
            if (tokens.stream().anyMatch(token -> token.name().equalsIgnoreCase(name))) {
                throw new IOException("a token named " + name + " exists. Revoke it first, or choose another name");
            }
            if (tokens.size() >= MAX_TOKENS) {
                throw new IOException("there are " + MAX_TOKENS + " tokens, which is the limit. Revoke one first");
            }
            Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
            tokens.add(new Token(
                    name,
                    rights,
                    now.toString(),
                    hash(secret),
                    life == null ? null : now.plus(life).toString()));
        });
        return secret;
    }

    public void revoke(String name) throws IOException {
        edit(tokens -> {
            if (!tokens.removeIf(token -> token.name().equalsIgnoreCase(name))) {
                throw new IOException(
                        name.equalsIgnoreCase(ADMIN)
                                ? "to replace the token with all rights, delete admin.token and restart"
                                : "no token in " + directory + " is named " + name);
            }
        });
    }

    private interface Edit {
        void apply(List<Token> tokens) throws IOException;
    }

    private void edit(Edit edit) throws IOException {
        Files.createDirectories(
                directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        try (FileChannel lock = FileChannel.open(
                directory.resolve("tokens.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            List<Token> tokens = new ArrayList<>(list());
            edit.apply(tokens);
            // An earlier release can go on reading a file that needs nothing new.
            int version = tokens.stream().anyMatch(token -> token.rights == Rights.SUPPORT || token.expires != null)
                    ? VERSION
                    : 1;
            PrivateFiles.replace(
                    file, JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(new Content(version, tokens)));
        }
    }

    public byte[] bytes() throws IOException {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            return new byte[0];
        }
    }

    public List<Token> parse(byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            return List.of();
        }
        try {
            JsonNode tree = JSON.readTree(bytes);
            if (tree.path("version").asInt() > VERSION) {
                throw new IOException(file + " was written by a newer release");
            }
            if (!tree.hasNonNull("tokens")
                    || !tree.get("tokens")
                            .valueStream()
                            .allMatch(token -> token.hasNonNull("name")
                                    && token.hasNonNull("rights")
                                    && token.hasNonNull("sha256"))) {
                throw new IOException(damaged());
            }
            tree.findValuesAsText("expires").forEach(time -> {
                var unused = Instant.parse(time);
            });
            return JSON.treeToValue(tree, Content.class).tokens();
        } catch (JacksonException | DateTimeParseException e) {
            throw new IOException(damaged(), e);
        }
    }

    private String damaged() {
        return file + " is damaged. Restore it, or delete it and create the tokens again";
    }

    public static String newSecret() {
        byte[] random = new byte[32];
        RANDOM.nextBytes(random);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(random);
    }

    public static String hash(String secret) {
        return sha256(secret.getBytes(StandardCharsets.UTF_8));
    }

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
