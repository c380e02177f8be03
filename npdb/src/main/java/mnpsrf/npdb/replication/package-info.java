/** Keeps replicas alike through one partition of a Kafka topic. Kafka alone orders and stores; no relay leads. */
@NullMarked
package mnpsrf.npdb.replication;

import org.jspecify.annotations.NullMarked;
