/** The commands that put a filter to use. */
@NullMarked
package xtcal.app.cli.filter;

import org.jspecify.annotations.NullMarked;
