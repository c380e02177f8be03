package mnpsrf.node.pki;

import java.io.IOException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.config.node.NodeConfig.KeyFiles;

/** A private key, and its chain from its own certificate up to the root. */
public record Identity(PrivateKey key, List<X509Certificate> chain) {

    /** The file's certificates may be in any order, and the trusted CAs supply those that it leaves out. */
    public static Identity load(KeyFiles files, List<X509Certificate> cas) throws IOException {
        PrivateKey key = Pem.key(files.key());
        RSAKey rsa = (RSAKey) key;
        List<X509Certificate> pool = new ArrayList<>(Pem.certificates(files.chain()));
        X509Certificate own = pool.stream()
                .filter(each -> each.getPublicKey() instanceof RSAKey its
                        && its.getModulus().equals(rsa.getModulus()))
                .max(Chains.BY_EXPIRY)
                .orElseThrow(() -> new IOException(files.chain() + " has no certificate for the key " + files.key()));
        pool.addAll(cas);
        return new Identity(key, Chains.climb(own, pool, List.of()));
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    public boolean weak() {
        return Chains.weak(chain);
    }

    @Override
    public String toString() {
        return Chains.name(certificate());
    }
}
