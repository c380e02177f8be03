/** Diameter messages as octets (RFC 6733, sections 3 and 4). Nothing here allocates for a message. */
@NullMarked
package mnpsrf.diameter.wire;

import org.jspecify.annotations.NullMarked;
