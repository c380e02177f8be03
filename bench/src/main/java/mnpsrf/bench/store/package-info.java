/** The benchmark of the NPDB: imports, size, restarts and durable changes. */
@NullMarked
package mnpsrf.bench.store;

import org.jspecify.annotations.NullMarked;
