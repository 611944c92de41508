/** The Listening test screen. */
@NullMarked
package xtcal.app.gui.listening;

import org.jspecify.annotations.NullMarked;
