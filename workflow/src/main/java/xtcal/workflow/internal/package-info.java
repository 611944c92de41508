/** What all parts of the workflow share. */
@NullMarked
package xtcal.workflow.internal;

import org.jspecify.annotations.NullMarked;
