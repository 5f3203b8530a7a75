/** Counting allocation, and waiting for the compiler. */
@NullMarked
package org.svar4j.internal.bench.measure;

import org.jspecify.annotations.NullMarked;
