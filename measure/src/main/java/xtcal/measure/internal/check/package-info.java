/** Analyses a take, and names what is wrong with it. */
@NullMarked
package xtcal.measure.internal.check;

import org.jspecify.annotations.NullMarked;
