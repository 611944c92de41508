/** A stored run in; its takes, plants, findings and result out. */
@NullMarked
package xtcal.workflow.internal.analyse;

import org.jspecify.annotations.NullMarked;
