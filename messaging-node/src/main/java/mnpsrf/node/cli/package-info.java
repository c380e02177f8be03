/** The commands under srf node. */
@NullMarked
package mnpsrf.node.cli;

import org.jspecify.annotations.NullMarked;
