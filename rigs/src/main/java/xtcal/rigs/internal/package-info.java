/** What the rigs offer to xtcal's own front ends. It is no part of the library's interface. */
@NullMarked
package xtcal.rigs.internal;

import org.jspecify.annotations.NullMarked;
