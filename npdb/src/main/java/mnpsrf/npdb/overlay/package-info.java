/** Collections that never change: an update makes a new one that shares the rest, so readers need no lock. */
@NullMarked
package mnpsrf.npdb.overlay;

import org.jspecify.annotations.NullMarked;
