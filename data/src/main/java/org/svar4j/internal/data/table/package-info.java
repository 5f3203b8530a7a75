/** Named series on common dates. */
@NullMarked
package org.svar4j.internal.data.table;

import org.jspecify.annotations.NullMarked;
