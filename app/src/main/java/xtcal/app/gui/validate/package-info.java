/** The Validate screen. */
@NullMarked
package xtcal.app.gui.validate;

import org.jspecify.annotations.NullMarked;
