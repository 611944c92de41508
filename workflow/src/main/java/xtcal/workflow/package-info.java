/** The jobs that users do with a rig. Start at {@link xtcal.workflow.Workflow}. */
@NullMarked
package xtcal.workflow;

import org.jspecify.annotations.NullMarked;
