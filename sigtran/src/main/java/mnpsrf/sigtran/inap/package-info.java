/** As much of INAP CS1, CAP and CCBS as a number portability query needs. */
@NullMarked
package mnpsrf.sigtran.inap;

import org.jspecify.annotations.NullMarked;
