/** ENUM: an authoritative DNS server whose zones are the NPDB. */
@NullMarked
package mnpsrf.ip.dns;

import org.jspecify.annotations.NullMarked;
