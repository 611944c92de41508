/** The Rig screen. */
@NullMarked
package xtcal.app.gui.rig;

import org.jspecify.annotations.NullMarked;
