/** The commands that set up a rig. */
@NullMarked
package xtcal.app.cli.setup;

import org.jspecify.annotations.NullMarked;
