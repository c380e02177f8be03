/** Answers requests on UDP and TCP for listed clients, within limits. It knows no protocol. */
@NullMarked
package mnpsrf.ip.server;

import org.jspecify.annotations.NullMarked;
