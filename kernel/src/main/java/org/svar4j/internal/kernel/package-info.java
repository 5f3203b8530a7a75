/** Batches of small matrices, and the interface that every back end implements. */
@NullMarked
package org.svar4j.internal.kernel;

import org.jspecify.annotations.NullMarked;
