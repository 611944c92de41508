/** The Design screen. */
@NullMarked
package xtcal.app.gui.design;

import org.jspecify.annotations.NullMarked;
