/** The G573.2 messaging node, put together from the packages below. */
@NullMarked
package mnpsrf.node;

import org.jspecify.annotations.NullMarked;
