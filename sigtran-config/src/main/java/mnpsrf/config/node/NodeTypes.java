package mnpsrf.config.node;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Set;
import mnpsrf.config.BadValueException;
import mnpsrf.config.ValueType;

/** The kinds of value in messaging-node.yaml. */
final class NodeTypes {
    private static final String XML_NAME = "[A-Za-z_][\\w.:-]{0,99}";

    static final ValueType<String> PARTY_ID =
            ValueType.matching("9001", "(?!0000)[0-9]{4}", "a party id", "Write four digits, such as \"0002\"");
    static final ValueType<String> MESSAGE_TYPE = ValueType.matching(
            "CUTOVER",
            "(?!(ACK|NR|NI)$)\\S{1,10}",
            "the type of a porting message",
            "Write up to 10 characters, other than ACK, NR and NI");
    static final ValueType<String> FIELD = ValueType.matching(
            "CustomerIdentity/@MSN",
            "(" + XML_NAME + "/){0,31}@?" + XML_NAME,
            "a path into the message",
            "Name the elements below the root, and @ before an attribute, like CustomerIdentity/@MSN");
    static final ValueType<Duration> TIMER = ValueType.DURATION.where(
            time -> time.toMillis() >= 10 && time.toDays() <= 365, "is out of range", "Write from 10ms to 365d");
    static final ValueType<Duration> RETENTION = ValueType.DURATION.where(
            time -> time.toDays() >= 7 && time.toDays() <= 36_500, "is out of range", "Write from 7d to 36500d");
    static final ValueType<Subject> TLS_SUBJECT = new ValueType<>("C=AU,ST=NSW,O=Bravo,CN=localhost", Subject::parse)
            .where(name -> !name.commonName().isEmpty(), "has no CN", "Add it, like CN=node.example");
    static final ValueType<ZoneId> ZONE = new ValueType<>("UTC", text -> {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new BadValueException(text, "is not a time zone", "Write it like Australia/Sydney, UTC or +10:00");
        }
    });
    static final ValueType<URI> URL = new ValueType<>("https://localhost:8444/", NodeTypes::url);
    static final ValueType<URI> HTTPS_URL =
            URL.where(url -> url.getScheme().equals("https"), "is not an https URL", "Nodes talk over TLS only");

    static final ValueType<URI> PROXY_URL = new ValueType<>("http://localhost:3128", NodeTypes::url)
            .where(
                    url -> url.getScheme().equals("http")
                            && url.getPort() > 0
                            && url.getRawPath().length() <= 1
                            && url.getRawQuery() == null,
                    "is not a proxy's URL",
                    "Write it like http://proxy.example:3128");
    static final ValueType<String> PROXY_USER =
            ValueType.matching("srf", "[^:\\p{Cc}]{1,200}", "a user name", "Write up to 200 characters, with no colon");

    private NodeTypes() {}

    static ValueType<URI> fileOrUrl(ValueType<Path> file) {
        return new ValueType<>(
                "ca.crl",
                text -> text.contains("://") ? url(text) : file.parse(text).toUri());
    }

    private static URI url(String text) {
        String fix = "Write it like https://node.example:8443/, with no user name";
        // A password must not reach the log.
        String shown = text.replaceFirst("(?s)^(\\w+://)?.*@", "$1...@");
        try {
            URI url = new URI(text);
            if (url.getHost() == null
                    || !Set.of("http", "https").contains(String.valueOf(url.getScheme()))
                    || url.getUserInfo() != null
                    || url.getPort() > 65_535) {
                throw new BadValueException(shown, "is not an http or https URL", fix);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new BadValueException(shown, "is not a URL", fix);
        }
    }
}
