/**
 * Runs a simulation's batches on Apache Spark, with the same counts as on threads.
 */
@NullMarked
package sparc.spark;

import org.jspecify.annotations.NullMarked;
