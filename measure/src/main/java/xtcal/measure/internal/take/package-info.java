/** What a take plays and records, and its file. */
@NullMarked
package xtcal.measure.internal.take;

import org.jspecify.annotations.NullMarked;
