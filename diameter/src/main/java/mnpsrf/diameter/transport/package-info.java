/** Whole messages over TCP, TLS and SCTP, without blocking. */
@NullMarked
package mnpsrf.diameter.transport;

import org.jspecify.annotations.NullMarked;
