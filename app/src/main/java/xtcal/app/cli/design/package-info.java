/** The commands that design and predict. */
@NullMarked
package xtcal.app.cli.design;

import org.jspecify.annotations.NullMarked;
