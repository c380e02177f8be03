/** A bounded HTTP server and client. They know nothing of porting. */
@NullMarked
package mnpsrf.node.http;

import org.jspecify.annotations.NullMarked;
