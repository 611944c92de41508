/** The commands that make and read runs. */
@NullMarked
package xtcal.app.cli.run;

import org.jspecify.annotations.NullMarked;
