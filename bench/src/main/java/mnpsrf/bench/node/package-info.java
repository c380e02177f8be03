/** The benchmark of the messaging node. */
@NullMarked
package mnpsrf.bench.node;

import org.jspecify.annotations.NullMarked;
