/** What the screens share: the rig file being edited, and the open runs. */
@NullMarked
package xtcal.app.gui.workspace;

import org.jspecify.annotations.NullMarked;
