/** Work spread over threads, with progress and cancellation. */
@NullMarked
package org.svar4j.internal.models.parallel;

import org.jspecify.annotations.NullMarked;
