/** The rig file: its keys, their checks, and edits to its text. */
@NullMarked
package xtcal.workflow.internal.settings;

import org.jspecify.annotations.NullMarked;
