/** What plain reference counting must leak, worked out from a heap dump and without the agent. */
@NullMarked
package io.shadowrc.oracle;

import org.jspecify.annotations.NullMarked;
