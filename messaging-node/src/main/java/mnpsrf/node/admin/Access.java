package mnpsrf.node.admin;

import java.io.IOException;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import mnpsrf.config.access.TokenFile.Token;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.http.Call;
import org.jspecify.annotations.Nullable;

/** Decides whether a request's token allows it. Only hashes are compared, so the time taken says nothing of a secret. */
public final class Access {
    private static final String SCHEME = "Bearer ";

    private final Token admin;
    private final TokenFile file;

    /** Throws if the file is damaged, so that a start reports it. */
    public Access(String adminSecret, TokenFile file) throws IOException {
        admin = new Token(TokenFile.ADMIN, Rights.WRITE, "", TokenFile.hash(adminSecret), null);
        this.file = file;
        file.list();
    }

    /** Returns the token, or throws a {@link Refusal}. A GET reads, and all else writes. */
    Token check(Call call) throws IOException {
        String given = call.headers().get("Authorization", "");
        Token token = given.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                ? find(TokenFile.hash(given.substring(SCHEME.length()).strip()))
                : null;
        if (token == null) {
            throw new Refusal(
                    401,
                    "send Authorization: Bearer TOKEN, with the node's admin.token or one from \"srf node token create\"");
        } else if (token.hasExpired()) {
            throw new Refusal(401, "the token " + token.name() + " expired at " + token.expires());
        } else if (!token.rights().cover(call.method().equals("GET") ? Rights.READ : Rights.WRITE)) {
            throw new Refusal(
                    403,
                    "the token " + token.name() + " has only " + token.rights().label() + " rights");
        }
        return token;
    }

    /** The file is read each time, so that a revoked token never works once more. */
    private @Nullable Token find(String hash) throws IOException {
        return hash.equals(admin.sha256())
                ? admin
                : file.list().stream()
                        .filter(token -> token.sha256().equals(hash))
                        .findFirst()
                        .orElse(null);
    }
}
