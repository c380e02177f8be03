/** The made-up country, its traffic, and the sender that checks every reply. */
@NullMarked
package mnpsrf.bench.load;

import org.jspecify.annotations.NullMarked;
