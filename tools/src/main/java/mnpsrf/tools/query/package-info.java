/** Test calls to a running relay. */
@NullMarked
package mnpsrf.tools.query;

import org.jspecify.annotations.NullMarked;
