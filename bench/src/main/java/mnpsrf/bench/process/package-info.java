/** Temporary files and child processes that never outlast a run. */
@NullMarked
package mnpsrf.bench.process;

import org.jspecify.annotations.NullMarked;
