/** The run folder. No other code knows the names of its files. */
@NullMarked
package xtcal.workflow.internal.store;

import org.jspecify.annotations.NullMarked;
