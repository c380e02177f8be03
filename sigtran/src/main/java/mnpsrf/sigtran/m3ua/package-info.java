/** M3UA's messages (RFC 4666, section 3). */
@NullMarked
package mnpsrf.sigtran.m3ua;

import org.jspecify.annotations.NullMarked;
