/** Reads JSON files, with errors that name the file, the member and the cause. */
@NullMarked
package io.shadowrc.agent.json;

import org.jspecify.annotations.NullMarked;
