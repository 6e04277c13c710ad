/**
 * Files that one run leaves for the next. They only save time, and may be deleted at any moment.
 */
@NullMarked
package io.shadowrc.agent.internal.recording.cache;

import org.jspecify.annotations.NullMarked;
