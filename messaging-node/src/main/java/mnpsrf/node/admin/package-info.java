/** The local API for the porting application and for operators. */
@NullMarked
package mnpsrf.node.admin;

import org.jspecify.annotations.NullMarked;
