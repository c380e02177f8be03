/** The mapping file, which describes the layout of a feed of ported numbers. */
@NullMarked
package mnpsrf.config.feed;

import org.jspecify.annotations.NullMarked;
