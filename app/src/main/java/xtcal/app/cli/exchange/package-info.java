/** The commands for another program's measurements. */
@NullMarked
package xtcal.app.cli.exchange;

import org.jspecify.annotations.NullMarked;
