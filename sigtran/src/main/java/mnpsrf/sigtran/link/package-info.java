/** M3UA links and the routes over them. One I/O thread owns all of their state, unless a method says otherwise. */
@NullMarked
package mnpsrf.sigtran.link;

import org.jspecify.annotations.NullMarked;
