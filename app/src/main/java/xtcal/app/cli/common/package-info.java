/** What all commands share. */
@NullMarked
package xtcal.app.cli.common;

import org.jspecify.annotations.NullMarked;
