/** The block snmp. */
@NullMarked
package mnpsrf.config.snmp;

import org.jspecify.annotations.NullMarked;
