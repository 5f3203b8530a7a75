/** Reading files: bytes to text, text to a grid of cells, and cells to a table. */
@NullMarked
package org.svar4j.internal.data.read;

import org.jspecify.annotations.NullMarked;
