/** Sound without a break: meters, test signals and the audition. */
@NullMarked
package xtcal.workflow.internal.live;

import org.jspecify.annotations.NullMarked;
