/** The demo: the example network at work. */
@NullMarked
package mnpsrf.tools.demo;

import org.jspecify.annotations.NullMarked;
