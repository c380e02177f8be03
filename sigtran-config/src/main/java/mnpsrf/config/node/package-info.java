/** The messaging node's configuration. */
@NullMarked
package mnpsrf.config.node;

import org.jspecify.annotations.NullMarked;
