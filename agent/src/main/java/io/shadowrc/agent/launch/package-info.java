/** The only classes that the program's own class loader defines. */
@NullMarked
package io.shadowrc.agent.launch;

import org.jspecify.annotations.NullMarked;
