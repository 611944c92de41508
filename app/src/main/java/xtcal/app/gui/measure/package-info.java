/** The Measure screen. */
@NullMarked
package xtcal.app.gui.measure;

import org.jspecify.annotations.NullMarked;
