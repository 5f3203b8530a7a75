/** Dates, frequencies and samples. */
@NullMarked
package org.svar4j.internal.data.calendar;

import org.jspecify.annotations.NullMarked;
