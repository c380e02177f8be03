/** Certificates, revocation, PKCS#7 and TLS (G573.2, 5.4). */
@NullMarked
package mnpsrf.node.pki;

import org.jspecify.annotations.NullMarked;
