/** What must outlive the process: messages, queues, partners and NPDB changes. */
@NullMarked
package mnpsrf.node.store;

import org.jspecify.annotations.NullMarked;
