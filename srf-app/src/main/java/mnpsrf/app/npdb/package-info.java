/** Operations on the NPDB, in this process or through a running relay, and their routes. */
@NullMarked
package mnpsrf.app.npdb;

import org.jspecify.annotations.NullMarked;
