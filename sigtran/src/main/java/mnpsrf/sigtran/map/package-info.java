/** The MAP operations that are addressed by MSISDN. */
@NullMarked
package mnpsrf.sigtran.map;

import org.jspecify.annotations.NullMarked;
