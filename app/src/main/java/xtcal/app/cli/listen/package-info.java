/** The commands of the listening test. */
@NullMarked
package xtcal.app.cli.listen;

import org.jspecify.annotations.NullMarked;
