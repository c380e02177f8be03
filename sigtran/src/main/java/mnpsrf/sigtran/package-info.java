/** SS7 over IP. Views read a message in place and are reused, so each belongs to one thread at a time. */
@NullMarked
package mnpsrf.sigtran;

import org.jspecify.annotations.NullMarked;
