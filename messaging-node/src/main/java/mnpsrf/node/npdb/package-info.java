/** From porting messages to changes in the relay's NPDB. */
@NullMarked
package mnpsrf.node.npdb;

import org.jspecify.annotations.NullMarked;
