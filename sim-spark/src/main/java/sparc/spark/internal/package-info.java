/**
 * Sets Spark up for the command. It is not part of the API.
 */
@NullMarked
package sparc.spark.internal;

import org.jspecify.annotations.NullMarked;
