/** Certificates and keys in PEM files, and the TLS that is made of them. */
@NullMarked
package mnpsrf.config.tls;

import org.jspecify.annotations.NullMarked;
