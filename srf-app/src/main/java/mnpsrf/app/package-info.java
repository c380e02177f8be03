/** The running relay, put together from its parts. */
@NullMarked
package mnpsrf.app;

import org.jspecify.annotations.NullMarked;
