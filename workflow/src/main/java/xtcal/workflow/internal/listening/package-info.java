/** The procedure and the folder of a listening test. */
@NullMarked
package xtcal.workflow.internal.listening;

import org.jspecify.annotations.NullMarked;
