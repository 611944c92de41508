/** Making a run: levels, takes, retakes and the scan. */
@NullMarked
package xtcal.workflow.internal.acquire;

import org.jspecify.annotations.NullMarked;
