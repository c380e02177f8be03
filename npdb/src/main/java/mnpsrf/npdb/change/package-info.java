/** Changes to the NPDB and their outcomes, as plain values. */
@NullMarked
package mnpsrf.npdb.change;

import org.jspecify.annotations.NullMarked;
