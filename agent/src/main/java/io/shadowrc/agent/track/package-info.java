/** Gives real objects their ids, and knows where their references lie. */
@NullMarked
package io.shadowrc.agent.track;

import org.jspecify.annotations.NullMarked;
