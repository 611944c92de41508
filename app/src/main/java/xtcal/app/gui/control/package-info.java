/** The controls that screens are made of, and the threads behind them. */
@NullMarked
package xtcal.app.gui.control;

import org.jspecify.annotations.NullMarked;
