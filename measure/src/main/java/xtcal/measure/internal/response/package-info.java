/** Deconvolves sweeps into windowed responses, with their noise and distortion. */
@NullMarked
package xtcal.measure.internal.response;

import org.jspecify.annotations.NullMarked;
