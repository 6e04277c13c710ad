/** Turns a result into text and JSON, and writes it to files. */
@NullMarked
package io.shadowrc.agent.report;

import org.jspecify.annotations.NullMarked;
