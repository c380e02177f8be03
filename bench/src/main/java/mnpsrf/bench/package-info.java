/** The {@code srf bench} command: the relay beside jSS7 and a bare forwarder. */
@NullMarked
package mnpsrf.bench;

import org.jspecify.annotations.NullMarked;
