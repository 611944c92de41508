/** Finds the stimulus in a recording: latency, clock error and lost samples. */
@NullMarked
package xtcal.measure.internal.timing;

import org.jspecify.annotations.NullMarked;
