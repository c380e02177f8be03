/** M3UA links over TCP and SCTP. One I/O thread owns all of their state, unless a method says otherwise. */
@NullMarked
package mnpsrf.sigtran.link;

import org.jspecify.annotations.NullMarked;
