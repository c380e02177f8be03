/** Connectionless SCCP in its ITU form. */
@NullMarked
package mnpsrf.sigtran.sccp;

import org.jspecify.annotations.NullMarked;
