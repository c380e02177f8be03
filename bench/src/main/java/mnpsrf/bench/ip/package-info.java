/** Measures ENUM beside Knot DNS, and SIP beside Kamailio. */
@NullMarked
package mnpsrf.bench.ip;

import org.jspecify.annotations.NullMarked;
