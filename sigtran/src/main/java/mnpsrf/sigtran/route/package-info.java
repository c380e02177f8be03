/** Which links lead to which point codes. */
@NullMarked
package mnpsrf.sigtran.route;

import org.jspecify.annotations.NullMarked;
