/** The Span study screen. */
@NullMarked
package xtcal.app.gui.spans;

import org.jspecify.annotations.NullMarked;
