/** Follows live traffic for a number or a prefix. */
@NullMarked
package mnpsrf.app.trace;

import org.jspecify.annotations.NullMarked;
