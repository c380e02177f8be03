/** The servers that the relay is compared with, each the main class of a process. */
@NullMarked
package mnpsrf.bench.baseline;

import org.jspecify.annotations.NullMarked;
