/** Has the JVM compile the hot path before the first real message. */
@NullMarked
package mnpsrf.app.warmup;

import org.jspecify.annotations.NullMarked;
