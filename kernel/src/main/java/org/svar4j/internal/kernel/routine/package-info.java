/**
 * Batched routines written once on top of the kernels. Each owns its workspace and belongs to one
 * thread.
 */
@NullMarked
package org.svar4j.internal.kernel.routine;

import org.jspecify.annotations.NullMarked;
