/** Reading JMH's saved results, and writing tables. */
@NullMarked
package org.svar4j.internal.bench.results;

import org.jspecify.annotations.NullMarked;
