/** ITU TCAP and the BER that carries it. */
@NullMarked
package mnpsrf.sigtran.tcap;

import org.jspecify.annotations.NullMarked;
