package mnpsrf.config.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import mnpsrf.config.BadValueException;

/**
 * The four parts of a name that a partner registers (G573.2, 5.4). Their order, their letter case and any other parts
 * do not count. A part that is absent is empty.
 */
public record Subject(String country, String state, String organization, String commonName) {

    /** Reads RFC 2253, or what {@code openssl x509 -subject} prints. */
    public static Subject parse(String text) {
        try {
            List<Rdn> parts = new LdapName(text.replaceFirst("^subject ?= ?", "")).getRdns();
            return new Subject(part(parts, "C"), part(parts, "ST"), part(parts, "O"), part(parts, "CN"));
        } catch (NamingException | IllegalArgumentException e) {
            throw new BadValueException(
                    text,
                    "is not a certificate's name",
                    "Write it like \"C=AU,ST=NSW,O=Bravo,CN=node.example\", with \\ before a comma inside a value");
        }
    }

    /** A part that is repeated keeps all its values, so that it cannot pass for one of them. */
    private static String part(List<Rdn> parts, String type) throws NamingException {
        List<String> values = new ArrayList<>();
        for (Rdn part : parts) {
            Attribute attribute = part.toAttributes().get(type);
            for (int i = 0; attribute != null && i < attribute.size(); i++) {
                values.add(attribute.get(i).toString().strip().toLowerCase(Locale.ROOT));
            }
        }
        return String.join("\n", values);
    }
}
